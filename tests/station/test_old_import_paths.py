import subprocess
import sys

PROGRAM = """
import sys
import station.rack, station.listening.command
assert not {"alerts", "plans", "eas_portal", "django"} & sys.modules.keys()

import alerts.rack.listening.desk
from alerts.rack import dispatcher
from alerts.rack.listening.rules import Rules, excerpt
from alerts.rack.rack import Rack
assert Rack is station.rack.Rack and dispatcher is station.dispatcher
assert alerts.rack.listening.desk.Desk is station.listening.desk.Desk
assert "django" not in sys.modules
"""


def test_the_client_stands_alone_and_its_old_paths_give_the_same_objects():
    done = subprocess.run([sys.executable, "-c", PROGRAM], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
