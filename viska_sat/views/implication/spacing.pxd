cimport cython


@cython.locals(ys="double[::1]", pulls="double[::1]", weights="double[::1]", means="double[::1]",
               masses="double[::1]", ends="int[::1]", first=int, end=int, at=int, link=int,
               pools=int, pool=int, column=int, count=int, slack=double, y=double, mass=double,
               sweep=int)
cpdef list heights(double[::1] highest, double[::1] slacks, int[::1] starts, int[::1] links,
                   double[::1] strengths)
