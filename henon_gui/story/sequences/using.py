"""The activities that put a sequence to use."""

from henon_gui.story.walks import Activity

ACTIVITIES: tuple[Activity, ...] = ()
