import flint
import pytest

from flintgb.core.runtime.large_steps import power_in_steps, product_within_memory

CONTEXTS = [flint.fmpq_mpoly_ctx.get(("x", 4), "lex"), flint.nmod_mpoly_ctx.get(("x", 4), ordering="lex", modulus=101)]


@pytest.mark.parametrize("context", CONTEXTS, ids=["QQ", "GF(101)"])
def test_powers_in_steps_are_flints(context):
    x, y, z, w = context.gens()
    rational = not hasattr(context, "modulus")
    for base, exponent in [
        (x / 2 + y + z + 3 * w + 1, 52 if rational else 36),
        (2 * x - 1, 9000 if rational else 3000),
        ((x + y + 1) ** 6 + x, 21),
        ((x + 2) ** 30 + 1, 70),
    ]:
        assert power_in_steps(base, exponent) == base**exponent


def test_a_product_in_parts_is_flints():
    x, y, z, w = CONTEXTS[1].gens()
    left = (x**7 + y**11 + z**5 + w**9 + 1) ** 13
    assert product_within_memory(left, left + x) == left * (left + x)
