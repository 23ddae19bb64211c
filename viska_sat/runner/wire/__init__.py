"""The msgpack encoding that the service and recordings share. See docs/protocol.md."""
