"""Figures from Kobert, Salichos, Rokas & Stamatakis 2016, Mol. Biol. Evol. 33:1606."""

# By file of the pruned sets and scheme, in hundredths: IC at p = 0.1, 0.3, 0.5, 0.7, then ICA.
TABLES_1_2 = {
    "all": {"probabilistic": [31, 20, 18, 8, 26, 18, 18, 12],
            "observed": [42, 27, 15, 7, 39, 25, 19, 8],
            "lossless": [65, 44, 24, 17, 60, 44, 28, 15]},
    "partial": {"probabilistic": [50, 52, 53, 53, 47, 48, 50, 50],
                "observed": [50, 51, 53, 53, 45, 48, 50, 49],
                "lossless": [61, 48, 50, 52, 46, 43, 47, 49]},
}
TABLE_3 = {
    "all": {"probabilistic": [40, 35, 35, 15, 25, 25, 20, 15],
            "observed": [15, 30, 40, 20, 20, 20, 20, 10],
            "lossless": [10, 25, 15, 25, 20, 20, 25, 10]},
    "partial": {"probabilistic": [80, 80, 85, 85, 80, 80, 85, 85],
                "observed": [65, 75, 80, 85, 65, 75, 80, 85],
                "lossless": [30, 65, 75, 80, 25, 65, 75, 80]},
}

# The relative TC and TCA that the text gives for tables 4 to 7, cut off after three decimals.
YEAST_TOTALS = {
    ("complete", "standard"): (0.406, 0.409),
    ("all", "probabilistic"): (0.389, 0.399),
    ("all", "observed"): (0.339, 0.364),
    ("all", "lossless"): (0.298, 0.322),
    ("partial_only", "probabilistic"): (0.668, 0.651),
    ("partial_only", "observed"): (0.499, 0.532),
    ("partial_only", "lossless"): (0.394, 0.407),
}
TABLE_8 = {
    ("complete", "standard"): (-3.14, -3.17),
    ("all", "probabilistic"): (-2.44, 7.72),
    ("all", "lossless"): (-5.05, -1.35),
    ("partial_only", "probabilistic"): (9.34, 15.75),
    ("partial_only", "lossless"): (6.01, 6.01),
}

# The paper's branches 1 to 20, told by their scores in its tables 4 and 5. Each is the smallest
# clade with these two taxa.
YEAST_BRANCHES = [
    "Kthe Kwal", "Kthe Sklu", "Agos Klac", "Agos Sklu", "Scer Spar", "Scer Smik", "Scer Skud",
    "Scer Sbay", "Scer Scas", "Scer Cgla", "Scer Kpol", "Scer Zrou", "Calb Cdub", "Calb Ctro",
    "Cpar Lelo", "Calb Cpar", "Calb Psti", "Cgui Dhan", "Calb Cgui", "Calb Clus",
]
