extends RefCounted
## Joins panels to the SolverRunnerControl above them: input goes up, news comes down.

const Fonts := preload("../theme/fonts.gd")
const META := &"viska_link"

var fonts: Fonts
var runner: Control
var _status: Dictionary = {}
## Listeners by topic: a key of the status, "words:PANEL", "frame:PANEL" or "prompt:KIND".
var _listeners: Dictionary[String, Array] = {}


## The link that [param panel] shares with all panels under the same runner.
static func of(panel: Node) -> RefCounted:
	var above := panel.get_parent()
	while above != null and not above.is_class("SolverRunnerControl"):
		above = above.get_parent()
	assert(above != null, "ViskaSAT's panels must lie somewhere under a SolverRunnerControl")
	if not above.has_meta(META):
		above.set_meta(META, new(above))
	return above.get_meta(META)


func _init(above: Control) -> void:
	runner = above
	runner.connect(&"_panels_told", _on_news)
	fonts = Fonts.new(tell("listen"))


func tell(message: String, arguments: Array = []) -> Variant:
	return runner.call(&"_tell_panels", message, arguments)


func command(name: String) -> void:
	tell("command", [name])


## Calls [param listener] with the topic's value now, if it has one, and at each change.
func watch(topic: String, listener: Callable) -> void:
	_listeners.get_or_add(topic, []).append(listener)
	if topic in _status:
		listener.call(_status[topic])


func _on_news(news: Dictionary) -> void:
	var status: Dictionary = news.get("status", {})
	_status.merge(status, true)
	for key: String in status:
		_pass_on(key, status[key])
	var words: Dictionary = news.get("words", {})
	for panel: String in words:
		_pass_on("words:" + panel, words[panel])
	var frames: Dictionary = news.get("frames", {})
	for panel: String in frames:
		_pass_on("frame:" + panel, frames[panel])
	for prompt: Dictionary in news.get("prompts", []):
		_pass_on("prompt:" + prompt.kind, prompt)


func _pass_on(topic: String, value: Variant) -> void:
	for listener: Callable in _listeners.get(topic, []):
		if listener.is_valid():
			listener.call(value)
