import pytest


def test_dynmatch(read):
    got = read("# 4 3\n1 0 3\n1 3 0\n0 0 3\n")
    assert (got.updates, got.said) == ([("+", 0, 3), ("+", 3, 0), ("-", 0, 3)], "")


def test_header_counts_are_checked_and_never_allocated(read):
    assert read("# 1000000000000 1\n1 0 999999999999\n").said == ""
    assert "counts 5 updates, but the file has 1: it may be cut" in read("# 4 5\n1 0 3\n").said
    assert "counts 4 vertices, but there is a vertex 9" in read("# 4 1\n1 0 9\n").said
    assert "line 2: the header counts 1 edges" in read("% bip\n% 1 2 2\n1 1\n2 2\n").said
    assert "the columns reach 1 and 3" in read("% bip\n% 1 2 2\n1 3\n").said


@pytest.mark.parametrize("row", ["2 0 1", "1 0", "1 0 1 5", "1 0 x", "1 -1 2", "1 1_0 2", "1 ٣ 2"])
def test_a_bad_dynmatch_row(refusal, row):
    assert "line 3: expected" in refusal(f"# 4 2\n1 0 3\n{row}\n")


def test_three_columns_without_a_header_could_be_either(read, refusal):
    text = "1 0 3\n1 2 3\n0 0 3\n"
    assert "ambiguous" in refusal(text) and "--format dynmatch" in refusal(text)
    assert "ambiguous" in refusal("a b c\n" + text)
    assert read(text, format="dynmatch").updates == [("+", 0, 3), ("+", 2, 3), ("-", 0, 3)]
    assert read(text, columns=[2, 3, 1]).updates == [("+", 0, 3), ("+", 2, 3), ("-", 0, 3)]
    assert read(text, format="edges").edges == [(1, 0), (1, 2), (0, 0)]
    assert read("1 0 0.5\n0 2 1.5\n").edges == [(1, 0), (0, 2)]


def test_a_count_comment_above_pairs_is_an_edge_list(read):
    got = read("# 4 3\n1 0\n0 3\n")
    assert (got.trace.format, got.edges) == ("edges", [(1, 0), (0, 3)])
    assert "counts 3 edges, but the file has 2" in got.said


def test_joined_files_are_reported(read):
    assert "line 3: a second header" in read("# 4 1\n1 0 3\n\ufeff# 4 1\n1 0 2\n").said


def test_a_dynamic_network_adds_and_removes(read, refusal):
    got = read("% asym dynamic\n1 2 +1 10\n2 1 1 11\n1 2 -1 12\n")
    assert (got.updates, got.said) == ([("+", 1, 2), ("+", 2, 1), ("-", 1, 2)], "")
    for row in "1 2 3", "1 2":
        assert "line 2: expected +1 (add) or -1" in refusal(f"% bip dynamic\n{row}\n")


@pytest.mark.parametrize("kind", ["positive", "unweighted", ""])
def test_minus_one_elsewhere_is_ambiguous(read, refusal, kind):
    text = f"% bip {kind}\n1 1 1\n2 2 1\n1 1 -1\n"
    assert "line 4: -1 is ambiguous" in refusal(text) and "rating" in refusal(text)
    assert read(text, minus_one="delete").updates[-1] == ("-", 1, 1)
    assert read(text, minus_one="insert").updates == [("+", 1, 1), ("+", 2, 2)]


@pytest.mark.parametrize("kind", ["signed", "multisigned", "weighted", "multiweighted"])
def test_minus_one_is_a_weight_where_the_header_allows_negative_ones(read, kind):
    text = f"% bip {kind}\n1 1 1\n2 2 -1\n1 1 -1\n"
    assert read(text).updates == [("+", 1, 1), ("+", 2, 2)]
    assert read(text, minus_one="delete").updates[-1] == ("-", 1, 1)


@pytest.mark.parametrize("rows", ["1,1\n2,1\n", "1, 1, 0.5\n2, 1, 2\n", "1;1;0,5;\n2;1;2;\n"])
def test_konect_with_commas(read, rows):
    got = read("% bip posweighted\n% 2 2 1\n" + rows)
    assert (got.trace.format, got.edges, got.said) == ("konect", [(1, 1), (2, 1)], "")


@pytest.mark.parametrize("header", ["# 4", "#4", "# 4 3 0"])
def test_dynmatch_needs_only_the_count_of_vertices(read, header):
    got = read(f"{header}\n1 0 1\n1 2 3\n0 0 1\n")
    assert (got.updates, got.said) == ([("+", 0, 1), ("+", 2, 3), ("-", 0, 1)], "")
    assert read(f"{header}\n1 2 7\n3 4 7\n").edges == [(1, 2), (3, 4)]


def test_minus_one_after_another_weight_is_a_weight(read):
    got = read("% bip\n1 1 4.5\n2 2 -1\n")
    assert got.updates == [("+", 1, 1), ("+", 2, 2)]
    assert "line 3: -1 was read as a weight" in got.said


def test_time_going_back_is_reported_where_order_matters(read):
    rows = "1 1 1 20\n2 2 1 10\n"
    assert read("% bip positive\n" + rows).said == ""
    assert "line 3: the time goes back" in read("% bip positive\n" + rows, window=5).said
    assert "line 3: the time goes back" in read("% bip dynamic\n" + rows).said
