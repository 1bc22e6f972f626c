"""This workspace's activities, in the order of its list."""

from henon_gui.story.walks import Activity

ACTIVITIES: tuple[Activity, ...] = ()
