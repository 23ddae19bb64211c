# Variables in the order of their latest conflict. Stamps rise to the front.
# Invariant: every variable in front of `search` has a value.

cdef struct Link:
    int behind
    int ahead
    unsigned int stamp  # 0 until it joins

cdef struct Queue:
    Link* links  # by variable; the ends write to the one of variable 0
    int front
    int search
    unsigned int stamp

cdef inline void put_in_front(Queue* queue, int variable) noexcept nogil:
    cdef Link* link = queue.links + variable
    if variable != queue.front:
        if link.stamp:
            queue.links[link.behind].ahead = link.ahead
            queue.links[link.ahead].behind = link.behind
        queue.links[queue.front].ahead = variable
        link.behind = queue.front
        link.ahead = 0
        queue.front = variable
    queue.stamp += 1
    link.stamp = queue.stamp

cdef inline void note_free(Queue* queue, int variable) noexcept nogil:
    if queue.links[variable].stamp > queue.links[queue.search].stamp:
        queue.search = variable
