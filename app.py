"""The dashboard's entry point: `streamlit run app.py`, or `python app.py HOST PORT` as `platewise serve` does."""

import sys

from streamlit import net_util, runtime
from streamlit.web import cli

# Streamlit asks the internet for this machine's address at start and on a foreign origin, with no off switch.
for lookup in ("get_external_ip", "get_internal_ip"):
    setattr(net_util, lookup, lambda: None)

if runtime.exists():
    from pages.components.frame import shell

    shell.run()
else:
    host, port = sys.argv[1:]
    cli.main(["run", __file__, "--server.address", host, "--server.port", port], prog_name="platewise")
