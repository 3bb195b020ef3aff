"""Fields, term orders, monomials, products, errors and limits: what every other package stands on."""
