"""An unlikely reading of a trace is a question, and a file of another kind is named."""

import gzip
import io
import json
import pickle
import zipfile

import numpy as np
import openpyxl
import pytest

from guardspace.cli.main import main
from guardspace.engine import GuardspaceError, limits, load
from guardspace.engine.files.scenario_reader import loads
from guardspace.engine.files.traces.reader import read_trace

LOST = [5, 6, 7, 20, 31]
FLAGS = np.isin(np.arange(40), LOST)
ARRIVED = np.flatnonzero(~FLAGS).tolist()


def npy(array):
    np.save(file := io.BytesIO(), array)
    return file.getvalue()


def xlsx(*sheets):
    book = openpyxl.Workbook()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(file := io.BytesIO())
    return file.getvalue()


def text(lines):
    return "\n".join(map(str, lines)).encode()


TABLE = [["packet", "lost"], *enumerate(FLAGS.tolist())]
CISCO = "".join(np.where(FLAGS, ".", "!"))
FILES = {
    "bytes": FLAGS.tobytes(),
    "flags.npy": npy(FLAGS),
    "a row of floats.npy": npy(FLAGS[None].astype(">f4")),
    "times.npy": npy(np.where(FLAGS, np.nan, 9.5)),
    "table.npy": npy(np.asfortranarray(np.c_[np.arange(40) * 0.02, FLAGS])),
    "records.npy": npy(np.rec.fromarrays([np.arange(40), ~FLAGS], names="seq,received")),
    "sheet.xlsx": xlsx(TABLE),
    "a title above.xlsx": xlsx([["Run 3"], [], *TABLE]),
    "two sheets.xlsx": xlsx([["Notes"], ["in the cellar, Tuesday"]], TABLE),
    "cisco": text(
        [
            "Sending 40, 100-byte ICMP Echos to 192.0.2.7",
            CISCO[:30],
            CISCO[30:],
            "Success rate is 87 percent (35/40)",
        ]
    ),
    "mtr": text(
        f"x 0 {33000 + i}\nh 0 192.0.2.1" + f"\np 0 950 {33000 + i}" * (i in ARRIVED)
        for i in range(40)
    ),
    "fenced": text(
        ["```csv", "packet,lost", *(f"{i},{int(f)}" for i, f in enumerate(FLAGS)), "```"]
    ),
    "markdown": text(
        [
            "```",
            "| packet | lost |",
            "|---|---:|",
            *(f"| {i} | {int(f)} |" for i, f in enumerate(FLAGS)),
            "```",
        ]
    ),
    "lost, with totals": text(["# sent: 40", "lost", *LOST]),
}


@pytest.mark.parametrize("name", FILES)
def test_each_kind_of_file_gives_the_same_losses(name):
    assert read_trace(FILES[name]).erased.tolist() == FLAGS.tolist()


@pytest.mark.parametrize(
    ("data", "question", "flags"),
    [
        (text(1 - FLAGS), "35 of 40 packets are lost", "--lost 0"),
        (npy(~FLAGS), "35 of 40 packets are lost", "--lost 0"),
        (b"5,6,7,20,31", "22 of 27 packets are lost", "--listed lost --packets 40"),
        (text(["dropped", *LOST]), "how many were sent", "--packets 40"),
        (text(["lost_packets", *FLAGS * 1]), "may count packets", "--lost 1"),
        (
            text(["# sent: 50, lost: 5", *FLAGS * 1]),
            "totals in the file say 50 sent and 5 lost",
            "--packets 40",
        ),
        (
            text(["# sent=40 received=35", *1 - FLAGS]),
            "agree with the packets if 0 means lost",
            "--lost 0",
        ),
        (
            text([CISCO, "Success rate is 90 percent (45/50)"]),
            "totals in the file say 50",
            "--packets 40",
        ),
    ],
)
def test_each_question_has_its_answer_as_a_flag(data, question, flags, tmp_path, capsys):
    (path := tmp_path / "trace").write_bytes(data)
    command = ["decode", "gf13", "--trace", str(path), "--json"]
    assert main(command) != 0
    complaint = capsys.readouterr().err
    assert question in complaint
    assert all(each in complaint for each in flags.split() if each.startswith("--"))
    assert main([*command, *flags.split()]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (record["trace"]["packets"], record["erased"]) == (40, LOST)


def test_three_quarters_is_no_question_and_more_is():
    assert read_trace(b"1110").erased.sum() == 3
    with pytest.raises(GuardspaceError, match="4 of 5"):
        read_trace(b"11101")


def test_a_list_is_taken_either_way_and_from_any_first_number():
    assert read_trace(b"5,6,7,20,31", listed="received").counts == "27 packets, 22 lost"
    assert np.flatnonzero(read_trace(b"5,6,7,20,31", listed="lost", first=1).erased)[0] == 4
    with pytest.raises(GuardspaceError, match="do not fit into 30 packets"):
        read_trace(b"5,6,7,20,31", listed="lost", packets=30)


def test_totals_add_the_losses_at_the_ends_or_else_are_a_question():
    def report(sent, received):
        replies = [{"icmp_seq": each + 1, "duplicate": False} for each in ARRIVED[1:-3]]
        host = {"packet_transmit": sent, "packet_receive": received, "icmp_replies": replies}
        return json.dumps({"192.0.2.7": host}).encode()

    assert np.flatnonzero(read_trace(report(40.0, "31")).erased).tolist() == [0, *LOST, 37, 38, 39]
    with pytest.raises(
        GuardspaceError,
        match="totals in the file say 40 sent and 7 lost, but the file lists 36 packets with 5",
    ):
        read_trace(report(40, 33))


def test_counts_for_intervals_are_no_flags():
    sums = [{"sum": {"lost_packets": a, "packets": b}} for a, b in [(1, 46), (0, 49), (1, 45)]]
    for data in (json.dumps({"intervals": sums}).encode(), b"sent,lost\n50,1\n50,0\n40,1"):
        with pytest.raises(
            GuardspaceError,
            match=r"counts for 3 intervals \(2 lost of 140\), and does not say which",
        ):
            read_trace(data)


@pytest.mark.parametrize(
    ("data", "complaint"),
    [
        (b"MATLAB 5.0 MAT-file" + bytes(200), r"MAT-file.*load\('it'\)"),
        (b"\xd4\xc3\xb2\xa1" + bytes(60), 'packet capture.*tshark -r "it"'),
        (b"\n\r\r\n\0\0\0\0M<+\x1a", "packet capture"),
        (gzip.compress(b"0101"), 'gzip -dc "it"'),
        (pickle.dumps([0, 1]), "pickle, which is never loaded"),
        (npy(np.array([0, None])), "pickled objects"),
        (npy(FLAGS)[:-1], "cut short"),
        (npy(FLAGS)[:30], "damaged"),
        (npy(FLAGS).replace(b"(40,), }      ", b"(40000000,), }"), "number of cells"),
        (npy(np.zeros((2, 2, 2))), "the array has the shape"),
        (FILES["sheet.xlsx"][:-30], "damaged"),
    ],
)
def test_a_file_that_is_not_read_is_named_for_what_it_is(data, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        read_trace(data, name="it")


def test_a_workbooks_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "FILE_BYTES", 2**20)
    with zipfile.ZipFile(
        file := io.BytesIO(FILES["sheet.xlsx"]), "a", zipfile.ZIP_DEFLATED
    ) as book:
        book.writestr("xl/sharedStrings.xml", " " * 2**21)
    with pytest.raises(GuardspaceError, match="unpacked, the workbook has 2 MB"):
        read_trace(file.getvalue())


def test_where_a_packet_is_a_block_a_traces_packet_is_one():
    assert read_trace(b"0100").applied_to(load("streaming")).pattern.text == "5v 5* 10v"


@pytest.mark.parametrize("content", ["", 'format = 1\ntitle = "Tuesday"'])
def test_an_empty_file_is_called_empty(content):
    with pytest.raises(GuardspaceError, match=r"file is empty.*lesson needs at least one \[\[stop"):
        loads(content)
