import re

import pytest

from guardspace.engine.teaching.prose import as_html, as_plain, left_as_typed


def bare(text):
    return re.sub("</?(?:span|i)[^>]*>", "", as_html(text)).replace("\u00a0", " ")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            r"So $H_0 v_t + H_{1} v_{t-1} = 0$.",
            "So H<sub>0</sub>v<sub>t</sub> + H<sub>1</sub>v<sub>t−1</sub> = 0.",
        ),
        (r"$L = \lfloor \frac{\delta}{n-k} \rfloor$", "L = ⌊δ/(n−k)⌋"),
        (r"$\mathbb{F}_{2^5}$, $x \le -1$", "<b>F</b><sub>2<sup>5</sup></sub>, x ≤ −1"),
        (r"$\mathbf v \vect{v}$", "<b>v</b><b>v</b>"),
        ("$\nu \times 2$", "ν × 2"),
        (r"$2x \equiv 6 \pmod{13}$", "2x ≡ 6 (mod 13)"),
        (r"\(\mathcal{H}_j\), $\binom{n}{k}$", "ℋ<sub>j</sub>, C(n, k)"),
        (r"$$\begin{pmatrix}1 & 2\\ 3 & z\end{pmatrix}$$", "[1\u20032;\u20033\u2003z]"),
        ("from $5 to $10, or \\$x$", "from $5 to $10, or $x$"),
        (r"$\unknown{x}$ and $a{b$", r"$\unknown{x}$ and $a{b$"),
        ("<b>$a<b$</b> $\\text{<img>}$", "&lt;b&gt;a &lt; b&lt;/b&gt; &lt;img&gt;"),
    ],
)
def test_simple_mathematics_is_set_and_all_else_stays_text(text, expected):
    assert bare(text) == expected


def test_a_title_names_each_brace_on_one_line():
    nested = r"$\overbrace{\underbrace{\star\star}_2 \vect{v}}^{(A)3} \overbrace v$"
    assert as_plain(nested) == "{(A)3: {2: ⋆⋆}v}{v}"


@pytest.mark.parametrize(
    "text",
    [
        r"$\overbrace$",
        r"$\overbrace{v$",
        r"$\overbrace{v}^$",
        "$" + r"\overbrace{" * 20 + "}" * 20 + "$",
    ],
)
def test_a_brace_that_cannot_be_read_stays_as_typed(text):
    assert (as_html(text), left_as_typed(text)) == (text, [text])
