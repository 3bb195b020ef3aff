"""Products by plain rewriting of words: slow, obvious, and independent of the closed forms and the table."""

from flintgb import PolynomialRing


def _word(exponents):
    return tuple(index for index, exponent in enumerate(exponents) for _ in range(exponent))


class Rewriting:
    """The rules ``later*earlier -> standard form``, which need not associate."""

    def __init__(self, field, names, relations):
        commutative = PolynomialRing(field, names)
        self.field, self.names = field, commutative.variable_names()
        self.rules = {
            tuple(map(self.names.index, pair.split("*"))): self.words(commutative(str(side)))
            for pair, side in relations.items()
        }

    @staticmethod
    def words(element):
        return {_word(exponents): value for exponents, value in element.dict().items()}

    def step(self, word, place):
        """Rewrite the two letters from `place` on."""
        later, earlier = word[place : place + 2]
        side = self.rules.get((later, earlier), {(earlier, later): self.field.one()})
        return {word[:place] + middle + word[place + 2 :]: value for middle, value in side.items()}

    def normal_form(self, words):
        """Return ``{exponents: coefficient}``, always rewriting the leftmost pair that is out of order."""
        words, result = dict(words), {}
        while words:
            word = max(words, key=lambda letters: (len(letters), letters))
            value = words.pop(word)
            place = next((place for place in range(len(word) - 1) if word[place] > word[place + 1]), None)
            if place is None:
                exponents = tuple(map(word.count, range(len(self.names))))
                result[exponents] = result.get(exponents, 0) + value
            else:
                for other, factor in self.step(word, place).items():
                    words[other] = words.get(other, 0) + value * factor
        return {exponents: value for exponents, value in result.items() if value}

    def product(self, left, right):
        words = {}
        for first, value in self.words(left).items():
            for second, factor in self.words(right).items():
                words[first + second] = words.get(first + second, 0) + value * factor
        return self.normal_form(words)

    def associates(self, z, y, x):
        return self.normal_form(self.step((z, y, x), 0)) == self.normal_form(self.step((z, y, x), 1))
