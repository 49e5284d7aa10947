import pytest

from srgcert.commands.survey.lists import read_list
from srgcert.support.errors import InputError

ROWS = [(10, 3, 0, 1), (1344, 221, 88, 26)]

PAGE = """<html><body><a href="up.html">Up</a>
<table border="1">
<tr><th>&nbsp;</th> <th>v</th> <th>k</th> <th>&lambda;</th> <th>&mu;</th>
<th>r<sup>f</sup></th> <th>s<sup>g</sup></th><th>comments</th></tr>
<tr><td>!</td> <td>10</td> <td>3</td> <td>0</td> <td>1</td> <td>1<sup>5</sup></td>
 <td>–2<sup>4</sup></td> <td>not (1,2,3,4)</td></tr>
<tr><td>&nbsp;</td> <td>&nbsp;</td> <td>6</td> <td>3</td> <td>4</td> <td></td></tr>
<TR><TD>-<TD>21<TD>10<TD>4<TD>5<TD><TD><TD>
<tr><td></td><td></td><td>9</td><td>4</td><td>6</td></tr>
<tr><td>15!</td><td>25</td><td>12</td><td>5</td><td>6</td></tr>
<tr><td>?</td><td>99</td><td>14</td><td>1</td><td>2</td></tr>
</table></body></html>"""


@pytest.mark.parametrize(
    "text",
    [
        "10 3 0 1\n1344 221 88 26",
        "10,3,0,1\r\n\r\n,,,\r\n1344;221;88;26\r",
        "Open cases, 2025\n\nv;k;λ;μ\n10;3;0;1\n1.344;221;88;26\n",
        "A table of v, k, lambda and mu\n10 3 0 1\n1344 221 88 26",
        "sep=;\nv;k;?;µ\n10,0;3;0;1\n1344;221;88;26\n",
        "name\tmu\tl\tk\tv\tn\nPetersen graph\t1\t0\t3\t10\t5\n\t26\t88\t221\t1344\t56\n",
        ',v,k,lambda,mu,note\n0,10.0,3,0,1,"two\n5,2,0,1 lines"\n1,"1,344",221,88,26,\n',
        'v,k,lambda,mu,note\n10,3,0,1,"stray\n1.344E+03,221,88,26,x\n',
        "# v k lambda mu\n10 3 0 1\n# a remark\n1344 221 88 26 # another\n",
        "(v, k, λ, μ)\n(10, 3, 0, 1)\nsrg(1344,221,88,26)\n",
        "[[10, 3, 0, 1], [1344, 221, 88, 26]]",
        'name,parameters\nPetersen,"(10,3,0,1)"\nother,"(1344, 221, 88, 26)"',
        "| v | k | λ | μ |\n|---|---|---|---|\n| 10 | 3 | 0 | 1 |\n| 1344 | 221 | 88 | 26 |",
        "$v$ & $k$ & $\\lambda$ & $\\mu$ \\\\\n\\hline\n10&3&0&1\\\\\n1344 & 221 & 88 & 26 \\\\",
        "１０，３，０，１\n1344,221,,88,26",
    ],
)
def test_lists_as_people_save_them(text):
    entries, bad = read_list(text.encode(), "list")
    assert ([entry.parameters for entry in entries], bad) == (ROWS, [])


@pytest.mark.parametrize(
    "encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252", "cp1253"]
)
def test_encodings(encoding):
    text = "v\tk\tλ\tμ\tStatus\r\n10\t3\t0\t1\tYes\r\n1344\t221\t88\t26\tOpen\r\n"
    entries, bad = read_list(text.encode(encoding, "replace"), "list")
    assert [(e.parameters, e.status, e.line) for e in entries] == [
        (ROWS[0], "exists", 2),
        (ROWS[1], "open", 3),
    ]
    assert not bad


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("10 3 0 1 does not exist", "nonexistent"),
        ("+ 10 3 0 1", "exists"),
        ("(10,3,0,1); Non-existent", "nonexistent"),
        ('Petersen,"(10,3,0,1)",exists', "exists"),
        ("v,k,l,m,status\n10,3,0,1,see notes", "see notes"),
        ("v,k,l,m,excluded\n10,3,0,1,yes", None),
    ],
)
def test_statuses(text, status):
    assert read_list(text.encode(), "list")[0][0].status == status


@pytest.mark.parametrize(
    "row",
    [
        "10,3,x,1",
        "10,3,0",
        "(10,3,0)",
        "#REF!,3,0,1",
        "10,3,-1,1",
        "10\t3\t\t1\t5",
        "7,10,3,0,1",
        "1.3E+03,221,88,26",
        pytest.param("9" * 200_000 + ",3,0,1", id="long"),
    ],
)
@pytest.mark.parametrize("header", ["", "v,k,lambda,mu"])
def test_a_bad_row_is_named_and_stops_nothing(header, row):
    entries, bad = read_list(f"{header}\n{row}\n10,3,0,1\n\n{row}\n1344,221,88,26".encode(), "list")
    assert [entry.parameters for entry in entries] == ROWS
    assert [found.line for found in bad] == [2, 5]


def test_a_page_of_brouwers_table():
    entries, bad = read_list(PAGE.encode(), "page")
    assert [(entry.parameters, entry.status, entry.line) for entry in entries] == [
        ((10, 3, 0, 1), "exists", 5),
        ((10, 6, 3, 4), "exists", 7),
        ((21, 10, 4, 5), "nonexistent", 8),
        ((25, 12, 5, 6), "exists", 10),
        ((99, 14, 1, 2), "open", 11),
    ]
    assert [(row.line, "complement" in row.reason) for row in bad] == [(9, True)]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "no parameter sets"),
        (b"v,k,lambda,mu\n", "no parameter sets"),
        (b"<html><h1>404 Not Found</h1></html>", "no parameter sets"),
        (b"PK\x03\x04....", "save it as CSV"),
        (b"version https://git-lfs.github.com/spec/v1\n", "Git LFS"),
    ],
)
def test_files_that_are_no_list(data, message):
    with pytest.raises(InputError, match=message):
        read_list(data, "list")
