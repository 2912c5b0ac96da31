"""Families of symmetric laws: their patterns at D = 6, and how far from them chance takes a sample."""

from ordlib.inference.families import exponential_power, lognormal_mixture, qgaussian, stable

FAMILIES = {each.FAMILY.token: each.FAMILY for each in (qgaussian, exponential_power, stable, lognormal_mixture)}
