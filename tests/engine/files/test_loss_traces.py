import json

import numpy as np
import pytest

from guardspace.engine import GuardspaceError
from guardspace.engine.files.traces.reader import read_trace

BITS = [0, 1, 1, 0, 0, 1]
LINES = "".join(f"{bit}\n" for bit in BITS)
TABLE = "seq,lost,delay\n" + "".join(
    f"{number},{bit},{number}.5\n" for number, bit in enumerate(BITS)
)
LINUX = """PING example.org (192.0.2.1) 56(84) bytes of data.
64 bytes from 192.0.2.1: icmp_seq=1 ttl=60 time=9.1 ms
From 192.0.2.9 icmp_seq=2 Destination Host Unreachable
no answer yet for icmp_seq=4
64 bytes from 192.0.2.1: icmp_seq=5 ttl=60 time=9.0 ms
64 bytes from 192.0.2.1: icmp_seq=4 ttl=60 time=1900 ms
64 bytes from 192.0.2.1: icmp_seq=5 ttl=60 time=9.9 ms (DUP!)

--- example.org ping statistics ---
6 packets transmitted, 3 received, +1 duplicates, 50% packet loss, time 5008ms
"""
MACOS = """PING example.org (192.0.2.1): 56 data bytes
64 bytes from 192.0.2.1: icmp_seq=0 ttl=60 time=9.1 ms
Request timeout for icmp_seq 1
Request timeout for icmp_seq 2
64 bytes from 192.0.2.1: icmp_seq=3 ttl=60 time=9.1 ms
64 bytes from 192.0.2.1: icmp_seq=4 ttl=60 time=9.1 ms
6 packets transmitted, 3 packets received, 50.0% packet loss
"""
WINDOWS = """Pinging example.org [192.0.2.1] with 32 bytes of data:
Reply from 192.0.2.1: bytes=32 time=9ms TTL=60
Request timed out.
Reply from 192.0.2.9: Destination host unreachable.
Reply from 192.0.2.1: bytes=32 time<1ms TTL=60
Reply from 192.0.2.1: bytes=32 time=9ms TTL=60
General failure.

Ping statistics for 192.0.2.1:
    Packets: Sent = 6, Received = 4, Lost = 2 (33% loss),
"""
TEXTS = {
    "lines": LINES,
    "one word": "011001",
    "spaces": "0 1 1\n0 0 1",
    "one row": "0,1,1,0,0,1",
    "decimals": LINES.replace("\n", ".0\n"),
    "header": "lost\n" + LINES,
    "title": "Office wifi, day 3\n\n" + LINES,
    "blank rows": LINES.replace("\n", "\n\n"),
    "table": TABLE,
    "no header": TABLE.partition("\n")[2],
    "semicolons": TABLE.replace(",", ";").replace(".", ","),
    "tabs": TABLE.replace(",", "\t"),
    "titled table": "Office wifi;;\n;;\n" + TABLE.replace(",", ";") + ";;\n",
    "truth": TABLE.replace(",0,", ",FALSE,").replace(",1,", ",True,"),
    "linux": LINUX,
    "macos": MACOS,
    "windows": WINDOWS,
    "french": LINUX.replace("bytes from", "octets de")
    .replace("time=", "temps=")
    .replace("packets transmitted, 3 received", "paquets transmis, 3 reçus"),
    "chinese": LINUX.replace("time=", "时间=").replace(
        "6 packets transmitted, 3 received", "已发送 6 个包， 已接收 3 个包"
    ),
    "czech": LINUX.replace("icmp_seq=", "pořadí=").replace("ttl", "TTL").replace("time=", "čas="),
    "first and last": MACOS.replace("Request timeout for icmp_seq 1\n", ""),
    "windows twice": WINDOWS.replace(
        "Reply from 192.0.2.1: bytes=32 time<", "Control-Break\nReply from ::1: time<"
    ),
    "fping row": "192.0.2.1 : 9.1 - - 9.2 10 -\n",
    "fping lines": "".join(
        f"host : [{i}], {'timed out (9 avg' if bit else '64 bytes, 9 ms (9 avg'}, 0% loss)\n"
        for i, bit in enumerate(BITS)
    ),
    "received": "seq,received\n" + "".join(f"{i},{not bit}\n" for i, bit in enumerate(BITS)),
    "not lost": "not_lost\n" + "".join(f"{1 - bit}\n" for bit in BITS),
    "both": "lost,ok\n" + "".join(f"{bit},{1 - bit}\n" for bit in BITS),
    "legend": "# 1 = received, 0 = lost\n" + "".join(f"{1 - bit}\n" for bit in BITS),
    "numpy header": "# seq recv\n" + "".join(f"{i} {1 - bit}\n" for i, bit in enumerate(BITS)),
    "words": "seq,status\n"
    + "".join(f"{i},{['OK', 'dropped'][bit]}\n" for i, bit in enumerate(BITS)),
    "words alone": "".join(["received\n", "lost\n"][bit] for bit in BITS),
    "times": "seq,rtt\n" + "".join(f"{i},{['9.5', 'NaN'][bit]}\n" for i, bit in enumerate(BITS)),
    "arrival times": "seq,sent,rx_time\n"
    + "".join(f"{i},{i}.0,{[f'{i}.5', ''][bit]}\n" for i, bit in enumerate(BITS)),
    "windows among other lines": WINDOWS.replace(
        "\nReply", "\nMon 03/04/2024 10:15:01.12\nmoved upstairs\nReply"
    ),
    "failures with a time": "".join(
        f"{['Reply', 'No reply'][bit]}: seq={i} time=9 ms\n" for i, bit in enumerate(BITS)
    ),
    "solaris": MACOS.replace("6 packets", "----example.org PING Statistics----\n6 packets"),
    "json list": json.dumps(BITS),
    "json flags": json.dumps({"parities": [0, 0, 1, 0, 0, 1], "trace": [bit == 1 for bit in BITS]}),
    "json packets": json.dumps(
        {"trips": [{"seqno": i, "lost": ["false", "true_up"][bit]} for i, bit in enumerate(BITS)]}
    ),
    "json lines": "".join(
        json.dumps({"id": i, "delivered": not bit}) + "\n" for i, bit in enumerate(BITS)
    ),
}
ARRIVED = [501, 502, 505, 506, 507, 509, 510]
NUMBERED = {
    "plain": "\n".join(map(str, ARRIVED)),
    "one row": str(ARRIVED),
    "wrapping": " ".join(str((each - 504) % 65536) for each in ARRIVED),
    "wrapping a byte": " ".join(str((each - 506) % 256) for each in ARRIVED),
    "late and twice": "501 505 502 506 506 507 510 509",
    "late across the wrap": "65534 2 65535 3 4 6 7",
    "tshark": "frame.number,rtp.seq,rtp.marker\n"
    + "".join(f"{3 * i},{n},{int(i == 0)}\n" for i, n in enumerate(ARRIVED)),
    "other packets between": "time\trtp.seq\n0.1\t\n" + "".join(f"0.2\t{n}\n" for n in ARRIVED),
    "wireshark": '"Packet","Sequence","Status"\n'
    + "".join(f'{i},{n},"OK"\n' for i, n in enumerate(ARRIVED)),
    "summary lines": "".join(f"1 0.02 RTP 214 SSRC=0x1, Seq={n}, Time=160\n" for n in ARRIVED),
    "counter and constants": "".join(f"2024-01-01 12:00:00 {n} 2 1\n" for n in ARRIVED),
    "json": json.dumps([{"_source": {"layers": {"rtp.seq": [str(n)]}}} for n in ARRIVED]),
}


@pytest.mark.parametrize("name", TEXTS)
@pytest.mark.parametrize(
    ("encoding", "ending"), [("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r\n")]
)
def test_every_text_form_gives_the_same_losses(name, encoding, ending):
    assert read_trace(TEXTS[name].replace("\n", ending).encode(encoding)).erased.tolist() == BITS


@pytest.mark.parametrize("kind", ["<u2", ">u2", "u1"])
def test_g192(kind):
    assert read_trace((0x6B21 - np.array(BITS)).astype(kind).tobytes()).erased.tolist() == BITS


def test_the_meaning_of_the_digits_is_said_and_can_be_switched():
    losses = read_trace(LINES.encode())
    assert "taking 1 as lost" in str(losses)
    assert read_trace(LINES.encode(), 0).erased.tolist() == [1 - bit for bit in BITS]


def test_two_possible_columns_are_not_guessed_between():
    data = b"first,second\n0,1\n1,1\n"
    with pytest.raises(GuardspaceError, match="--column"):
        read_trace(data)
    assert read_trace(data, lost=1, column="Second").erased.tolist() == [1, 1]


@pytest.mark.parametrize(
    ("data", "complaint"),
    [(b"0\n1\n2\n", "line 3: “2”"), (b"", "no 0s and 1s"), (b"!k!k!k!k\0\0", "frame 4")],
)
def test_faults_are_placed(data, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        read_trace(data)


@pytest.mark.parametrize("name", NUMBERED)
def test_a_gap_in_the_sequence_numbers_is_a_loss(name):
    losses = read_trace(NUMBERED[name].encode())
    assert (len(losses.erased), np.flatnonzero(losses.erased).tolist()) == (10, [2, 3, 7])
    assert "a gap in the numbers" in str(losses)


@pytest.mark.parametrize(
    ("encoding", "heading", "reply", "failure", "summary"),
    [
        (
            "cp850",
            "Ping wird ausgeführt für {} mit 32 Bytes Daten:",
            "Antwort von {}: Bytes=32 Zeit<1ms TTL=57",
            "Zeitüberschreitung der Anforderung.",
            "Pakete: Gesendet = 6, Empfangen = 3, Verloren = 3\n    (50% Verlust),",
        ),
        (
            "cp850",
            "Envoi d'une requête 'Ping' {} avec 32 octets de données :",
            "Réponse de {} : octets=32 temps=12 ms TTL=57",
            "Délai d'attente de la demande dépassé.",
            "Paquets : envoyés = 6, reçus = 3, perdus = 3 (perte 50%),",
        ),
        (
            "cp866",
            "Обмен пакетами с {} по с 32 байтами данных:",
            "Ответ от {}: число байт=32 время=12мс TTL=57",
            "Превышен интервал ожидания для запроса.",
            "Пакетов: отправлено = 6, получено = 3, потеряно = 3",
        ),
        (
            "cp932",
            "{} に ping を送信しています 32 バイトのデータ:",
            "{} からの応答: バイト数 =32 時間 =12ms TTL=57",
            "要求がタイムアウトしました。",
            "パケット数: 送信 = 6、受信 = 3、損失 = 3 (50% の損失)、",
        ),
        (
            "cp936",
            "正在 Ping {} 具有 32 字节的数据:",
            "来自 {} 的回复: 时间=12ms",
            "请求超时。",
            "数据包: 已发送 = 6，已接收 = 3，丢失 = 3 (50% 丢失)，",
        ),
    ],
)
def test_windows_ping_in_any_language_and_code_page(encoding, heading, reply, failure, summary):
    tries = [failure if bit else reply for bit in BITS]
    times = ["ms:", "    Minimum = 9ms, Maximum = 12ms, Mittelwert = 11ms"]
    lines = [
        "C:\\>ping -n 6 x",
        "",
        heading,
        *tries,
        "",
        "Ping {}:",
        f"    {summary}",
        *times,
        "",
        "C:\\>",
    ]
    log = "\r\n".join(lines).replace("{}", "192.0.2.1") + "\r\n"
    assert read_trace(log.encode(encoding)).erased.tolist() == BITS
    assert read_trace(2 * log.encode(encoding)).erased.tolist() == 2 * BITS


def replies(numbers):
    return "".join(f"64 bytes from 192.0.2.1: icmp_seq={n} ttl=57 time=9 ms\n" for n in numbers)


def test_a_ping_log_is_held_against_its_summary():
    summary = "--- x ping statistics ---\n100 packets transmitted, 99 received, 1% packet loss\n"
    excerpt = read_trace((replies([96, 97, 99, 100]) + summary).encode())
    assert (excerpt.erased.tolist(), "5 of the 100" in str(excerpt)) == ([0, 0, 1, 0, 0], True)
    for log, complaint in (
        (summary, "without -q"),
        (replies([1, 2, 99, 100]) + summary, "unbroken"),
    ):
        with pytest.raises(GuardspaceError, match=complaint):
            read_trace(log.encode())
    with_source = "PING ::9(::9) from 2001:db8::5 : 56 data bytes\n" + replies([1, 2])
    assert read_trace(with_source.encode()).erased.tolist() == [0, 0]


@pytest.mark.parametrize(
    ("text", "question", "answer", "lost"),
    [
        ("1\n1\n1\n", "3 of 3 packets are lost", {"lost": 0}, 0),
        ("0,1\n1,1\n2,1\n3,1\n", "4 of 4 packets are lost", {"lost": 1}, 4),
        ("1,0\n2,1\n5,0\n6,0\n", "could each hold", {"column": "1"}, 2),
        ("No.,Length\n1,60\n2,60\n4,60\n5,60\n", "no column clearly holds", {"column": "no."}, 1),
        ("tcp.seq\n1\n1449\n2897\n", "may not be packet numbers", {"column": "1"}, 2894),
        ("1 1 2 2 3 4 4 5 5 6 6", "requests and replies", {"column": "1"}, 0),
        ("seq,rtt\n1,9.5\n2,0\n3,9.1\n", "“rtt” may", {"column": "rtt"}, 1),
        ("seq,received\n1,1\n2,1\n5,1\n", "could each hold", {"column": "seq"}, 2),
        ("seq,zustand\n1,da\n2,weg\n3,da\n", "“zustand” may", {"column": "seq"}, 0),
        ("a : 1.0 - 1.0\nb : - - 1.0\n", "the hosts", {"column": "b"}, 2),
    ],
)
def test_a_doubtful_trace_is_questioned_until_the_user_answers(text, question, answer, lost):
    with pytest.raises(GuardspaceError, match=question):
        read_trace(text.encode())
    assert read_trace(text.encode(), **answer).erased.sum() == lost


def test_a_trace_that_says_itself_that_all_was_lost_is_read_and_remarked_on():
    assert "Every packet is read as lost" in str(read_trace(b"lost\n1\n1\n"))


def test_a_slip_in_the_named_column_is_not_passed_over():
    with pytest.raises(GuardspaceError, match="line 4: “2”"):
        read_trace(b"seq,lost\n1,0\n2,1\n5,2\n6,0\n")


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("1 2 3 4 5 6 1 2 3 4 5 6", "two streams"),
        ("lost_seq\n3\n6\n7\n11\n", "does not tell how many were sent"),
        ("# numbers of lost packets\n3\n6\n7\n11\n", "does not tell how many were sent"),
        (replies([1]) + replies([1]).replace("2.1", "2.2"), "several hosts"),
        ('"No.","Info"\n"1","192.0.2.1 Len=172"\n"2","192.0.2.1 Len=172"\n', "is not 0, 1"),
    ],
)
def test_what_only_looks_like_a_trace_is_refused(text, complaint):
    with pytest.raises(GuardspaceError, match=complaint):
        read_trace(text.encode())


@pytest.mark.parametrize(
    "text",
    [
        "seq,received\n-,\n1,0\n2,1\n3,0\n4,1\n",
        "time,received\ns,flag\n.5,0\n1.5,1\n2.5,0\n3.5,1\n",
        "received\n-\n0\n1\n0\n1\n",
        "seq,received\n,0\n2,1\n3,0\n4,1\n",
        "seq,received\n#DIV/0!,0\n2,1\n#N/A,0\n4,1\n",
        "Loss test,\nseq,rtt\n1,\n2,9.1\n3,\n4,9.2\n",
        "rtt\nNaN\n9.1\n-\n9.3\n",
        "timeout\n9.1\ntimeout\n9.3\n",
        "timeout\n1\n0\n1\n0\n",
    ],
)
def test_odd_first_rows_hide_neither_the_names_nor_a_packet(text):
    assert read_trace(text.encode()).erased.tolist() == [True, False, True, False]
