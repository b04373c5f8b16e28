"""Hard limits. Each kind is one class; docs/architecture.md says how to add one."""

from .counts import ANY_RECIPE as ANY_RECIPE
from .counts import VARIETY as VARIETY
from .kind import TOLERANCE as TOLERANCE
from .kind import Bound as Bound
from .kind import Terms as Terms
from .limit import Limit as Limit
from .registry import KINDS as KINDS
from .registry import LISTED_KINDS as LISTED_KINDS
from .registry import ROW_KINDS as ROW_KINDS
from .registry import bound_amount as bound_amount
from .registry import bound_subject as bound_subject
from .registry import bound_text as bound_text
from .registry import kind_of as kind_of
from .registry import measure as measure
