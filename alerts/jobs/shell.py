"""Lets capabilities in `plans` queue their slow work."""

from alerts.jobs.rosters import queue_roster
from plans.web.shell import Hooks

HOOKS = Hooks(queue_roster=queue_roster)
