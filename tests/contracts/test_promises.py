"""The contracts written above an operation are those that its monitor checks."""

import pytest

from edcs.algorithm.instance import Layers
from edcs.algorithm.matching.sliced import SlicedMatching
from edcs.algorithm.orientation.arboricity import ArboricityOrientation
from edcs.algorithm.orientation.degree import DegreeOrientation
from edcs.algorithm.orientation.sqrt import SqrtOrientation
from edcs.algorithm.parameters import Parameters
from edcs.algorithm.subgraph.bucketed import BucketedSubgraph
from edcs.algorithm.subgraph.weighted import WeightedSubgraph
from edcs.algorithm.whole import Whole
from edcs_contracts.ledger import Ledger


@pytest.mark.parametrize(
    "layer",
    [
        SqrtOrientation(16),
        DegreeOrientation(16),
        ArboricityOrientation(None),
        BucketedSubgraph(7, 1, 16),
        WeightedSubgraph(4),
        SlicedMatching(7, 4),
        Whole(Layers(), Parameters(7, 1, 4), None, None, None),
    ],
    ids=lambda layer: type(layer).__name__,
)
def test_promises(layer):
    operations = [getattr(layer, name, None) for name in ("insert", "delete", "update", "toggle")]
    promised = {each for operation in filter(None, operations) for each in operation.promises}
    assert promised == set(layer.monitor_for(Ledger()).contracts)
