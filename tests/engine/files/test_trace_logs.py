"""No packet is dropped or invented: excerpts, routers' errors, empty cells and programs' logs."""

import shlex
import subprocess
import sys

import numpy as np
import pytest

from guardspace.engine import GuardspaceError
from guardspace.engine.files.traces.reader import read_trace, survey

LOST = [5, 6, 7, 20, 31]
SPANISH = "Respuesta desde 192.0.2.7: bytes=32 tiempo=15ms TTL=57"
TIMEOUT = "Tiempo de espera agotado para esta solicitud."
ENGLISH = "Reply from 192.0.2.7: bytes=32 time=15ms TTL=57"
LINUX = "64 bytes from 192.0.2.7: icmp_seq={n} ttl=57 time={t} ms"
NS3 = "TraceDelay: RX 1024 bytes from 10.1.1.1 Sequence Number: {i} Uid: {n} Delay: +{t}e+06ns"
POWERSHELL = "\n   Destination: x\n\nPing Source Address Latency Status\n  (ms)\n---- ------ ---\n"


def log(arrived, failed=None, lost=LOST):
    """Forty packets. In a line, i counts from 0, n from 1, and t is a time."""
    lines = ((i, failed if i in lost else arrived) for i in range(40))
    return "".join(
        line.format(i=i, n=i + 1, t=f"{11 + i * 7 % 5}.5", whole=11 + i % 5) + "\n"
        for i, line in lines
        if line is not None
    )


def losses(text, encoding="utf-8", **answers):
    erased = read_trace(text.encode(encoding), **answers).erased
    return len(erased), np.flatnonzero(erased).tolist()


def mtr(extra_cycles, extra_answers=True, destination_answers=True):
    lines = []
    for i in range(40):
        for hop in range(3 + 2 * (i < extra_cycles)):
            lines.append(f"x {hop} {5 * i + hop}")
            if hop < 2 or (destination_answers and i not in LOST and (hop == 2 or extra_answers)):
                lines += [f"h {hop} 192.0.2.{min(hop, 2)}", f"p {hop} 900 {5 * i + hop}"]
    return "\n".join(lines)


LOGS = {
    **{
        error: log(LINUX, "From 192.0.2.1 icmp_seq={n} " + error)
        for error in (
            "Frag needed and DF set (mtu = 1400)",
            "Packet too big: mtu=1280",
            "Parameter problem: pointer = 20",
            "Fragmentierung nötig (mtu = 1400)",
        )
    },
    "pings too short for a time": log("8 bytes from 192.0.2.7: icmp_seq={n} ttl=57"),
    "windows, too large": log(ENGLISH, "Packet needs to be fragmented but DF set."),
    "windows, any error": log(ENGLISH, "Reply from 192.0.2.1: Source quench received."),
    "an excerpt with a title": "Prueba del martes\n" + log(SPANISH, TIMEOUT),
    "mtr, one cycle too far": mtr(1),
    "mtr, many cycles too far": mtr(30),
    "mtr, silent past the end": mtr(2, extra_answers=False),
    "times, quoted blanks": "rtt\n" + log("{t}", '""'),
    "times, empty lines": "rtt\n" + log("{t}", ""),
    "times, no name": log("{t}", ""),
    "times, whole": "RTT (ms)\n" + log("{whole}", ""),
    "times, decimal commas": "rtt\n" + log("{t}", "").replace(".", ","),
    "times, semicolons": "rtt;\n" + log("{t};", ";"),
    "times, marked and spaced": "rtt\n" + log("{t}\n", "NaN\n"),
    "numbers under the word ping": "Ping results\n" + log("{i}").replace("3\n4\n", "4\n\n3\n", 1),
    "numbers as numpy saves them": log("{i:.18e}"),
    "ns-3": log(NS3),
    "in colour, from a web page": log(f"\x1b[32m{NS3}\x1b[0m").replace(" ", "\u00a0"),
    "sent and received": log("sent seq={i}\nreceived seq={i}", "sent seq={i}"),
    "words": log("12:00:{n} packet {n} handled", "12:00:{n} packet {n} was dropped"),
    "negated": log("Seq No {n} received", "Seq No {n} not received"),
    "a running total": log("got pkt #{n} on transmission link, lost: {i}"),
    "powershell": POWERSHELL
    + log("{n:4} desk 192.0.2.7 {whole} Success", "{n:4} desk * * TimedOut"),
    "powershell, any error": POWERSHELL
    + log("{n:4} desk 192.0.2.7 {whole} Success", "{n:4} desk 192.0.2.1 0 PacketTooBig"),
}


@pytest.mark.parametrize("name", LOGS)
def test_each_log_gives_the_same_losses(name):
    assert losses(LOGS[name]) == losses(LOGS[name].replace("\n", "\r\n"), "utf-16") == (40, LOST)


@pytest.mark.parametrize("lost", [[0, 1, 20, 39], [0, 20], [0, 1]])
@pytest.mark.parametrize(
    ("head", "arrived", "failed", "encoding"),
    [
        ("", SPANISH, TIMEOUT, "cp850"),
        ("Prueba del martes\n", "10:00:{n} " + SPANISH, "10:00:{n} " + TIMEOUT, "utf-8"),
        ("", "192.0.2.7 からの応答: 時間 =12ms TTL=57", "要求がタイムアウトしました。", "cp932"),
        ("rtt\n", "{t}", '""', "utf-8"),
        (POWERSHELL, "{n:4} desk 192.0.2.7 9 Success", "{n:4} desk * * TimedOut", "utf-8"),
        ("", "tx seq: {i}\nrx seq: {i}", "tx seq: {i}", "utf-8"),
    ],
)
def test_losses_at_the_ends_are_kept(head, arrived, failed, encoding, lost):
    assert losses(head + log(arrived, failed, lost), encoding) == (40, lost)


def test_a_summary_settles_whether_the_first_line_is_a_failure():
    summary = "Paquetes: enviados = 40, recibidos = {}, perdidos = 1\n"
    assert losses(log(SPANISH, TIMEOUT, [0]) + summary.format(39)) == (40, [0])
    assert losses("Una prueba.\n" + log(SPANISH, TIMEOUT) + summary.format(35)) == (40, LOST)


@pytest.mark.parametrize(
    ("text", "question", "answers", "lost"),
    [
        (log(SPANISH, TIMEOUT, [0]), "may be a title.*--packets 40", {}, [0]),
        ("rtt\n" + log("{t}", "", [0, 9, 39]), "--first 0 --packets 40", {"first": 0}, [0, 9, 39]),
        ("rtt\n" + log("{t}", lost=[]), "no time value is missing", {}, []),
        (log("Paket seq: {n} da", "Paket seq: {n} weg"), "1 and 6 are worded", {}, []),
        (log("at seq: {n} state=1", "at seq: {n} state=0"), "“state” changes", {}, []),
    ],
)
def test_what_may_or_may_not_be_a_loss_is_a_question(text, question, answers, lost):
    with pytest.raises(GuardspaceError, match=question):
        losses(text)
    assert losses(text, packets=40, **answers) == (40, lost)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("rtt\n" + log("{t}\n", "\n"), "only spacing"),
        ("lost\n" + log("0", '""'), "line 7: an empty cell"),
        ("received\n#N/A\n" + log("1", "0"), "line 2: “#N/A”"),
        ("rtt\n11.5?\n" + log("{t}", "NaN"), "line 2: “11.5\\?”"),
        ("lost\nabout 0\n" + log("0", "1"), "line 2: “about”"),
        ("seq\nNaN\n" + log("{i}"), "line 2: “NaN”"),
        ("rtt\nNaN\n" + log("{t}", ""), "write NaN in each"),
        ("seq,rtt\n0,#N/A\n" + log("{n},{t}", "{n},"), "the column “rtt” may"),
        (log(None, "queue dropped packet {n}"), "--listed lost"),
        (log("{n} eggs and flour"), "copy the column"),
        (mtr(0, destination_answers=False), "the last hop never answers"),
    ],
)
def test_a_refusal_says_what_to_do(text, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        losses(text)


def test_mtr_offers_the_hops_up_to_the_destination():
    assert survey(mtr(1).encode()).columns == ("hop3", "hop2", "hop1")
    assert losses(mtr(1), column="hop2") == (40, [])


def test_compact_g192_is_named_with_a_command_that_unpacks_it(tmp_path):
    data = np.packbits(np.isin(np.arange(40), LOST), bitorder="little").tobytes()
    (tmp_path / "a.bit").write_bytes(data)
    with pytest.raises(GuardspaceError, match=r"G\.192's compact form") as refusal:
        read_trace(data, name="a.bit")
    command = shlex.split(str(refusal.value).partition("run: python ")[2])
    subprocess.run([sys.executable, *command], cwd=tmp_path, check=True)
    assert losses((tmp_path / "trace.txt").read_text(encoding="utf-8")) == (40, LOST)


@pytest.mark.parametrize("rate", [0.02, 0.1, 0.3])
def test_compact_g192_is_never_taken_for_text(rate):
    for flags in np.random.default_rng(1).random((50, 2000)) < rate:
        with pytest.raises(GuardspaceError, match="compact form"):
            read_trace(np.packbits(flags, bitorder="little").tobytes())
