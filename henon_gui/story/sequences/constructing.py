"""The activities that build a Monge sequence, or test an order."""

from henon_gui.story.walks import Activity

ACTIVITIES: tuple[Activity, ...] = ()
