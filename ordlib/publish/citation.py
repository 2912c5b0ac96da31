"""What to cite. The paper's source names no journal, year or DOI, so its entry has none."""

from ordlib.version import __version__


def bibtex() -> str:
    """Give BibTeX entries for the paper and for this version of ordlib.

    Returns
    -------
    str
        The text of a .bib file.

    Examples
    --------
    >>> bibtex().count("@misc")
    2
    """
    return f"""\
% Add the paper's year, journal and DOI from the copy that you read.
@misc{{mateosroig-ordinal-walks,
  author = {{Mateos Roig, A. and Zunino, L. and Olivares, F.}},
  title  = {{Unveiling Amplitude Distributions via the Ordinal Language of Random Walks}},
}}

@misc{{ordlib,
  author = {{{{The ordlib authors}}}},
  title  = {{{{ordlib}}: Ordinal patterns of random walks}},
  note   = {{Software, version {__version__}}},
}}
"""
