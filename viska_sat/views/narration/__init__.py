"""The wording of each event, by topic. `views.sentences` is the way in."""
