"""Files that we cannot read, told by their first bytes, each with the command that converts it."""

import re

from guardspace.engine.errors import GuardspaceError

_BY_PANDAS = "python -c \"import pandas; pandas.read_{}(r'FILE').to_csv('trace.csv', index=False)\""
_UNPACK_BITS = (
    "python -c \"import numpy as n; n.savetxt('trace.txt', "
    "n.unpackbits(n.fromfile(r'FILE', 'u1'), bitorder='little'), '%d')\""
)
_CONTROL = re.compile(r"[\0-\x08\x0e-\x19\x1c-\x1f]")  # but for tabs, line ends and colours
_FORMATS = (
    (
        rb"MATLAB [57]\.|Octave-1-",
        "a MAT-file. To convert it in MATLAB or Octave",
        "c = struct2cell(load('FILE')); dlmwrite('trace.txt', c{1}(:))",
    ),
    (
        rb"[\xd4\x4d][\xc3\x3c]\xb2\xa1|\xa1\xb2[\xc3\x3c][\xd4\x4d]|\x0a\x0d\x0d\x0a.{4}(?:M<\+\x1a|\x1a\+<M)",
        "a packet capture (pcap). To list the RTP packets in it",
        'tshark -r "FILE" --enable-heuristic rtp_udp -Y rtp -T fields -E header=y -e rtp.ssrc '
        "-e rtp.seq > trace.txt",
    ),
    (rb"\x1f\x8b", "compressed with gzip. To unpack it", 'gzip -dc "FILE" > trace.txt'),
    (rb"BZh[1-9]1AY", "compressed with bzip2. To unpack it", 'bzip2 -dc "FILE" > trace.txt'),
    (rb"\xfd7zXZ", "compressed with xz. To unpack it", 'xz -dc "FILE" > trace.txt'),
    (rb"\x28\xb5\x2f\xfd", "compressed with zstd. To unpack it", 'zstd -dc "FILE" > trace.txt'),
    (
        rb"\xd0\xcf\x11\xe0|PK.{28}mimetypeapplication/vnd.oasis",
        "an .xls or .ods workbook. Save it as .xlsx. Or, to convert it to CSV",
        'soffice --headless --convert-to csv "FILE"',
    ),
    (
        rb"PK\x03\x04",
        "a zip archive, as numpy's .npz is. To unpack it",
        'python -m zipfile -e "FILE" .',
    ),
    (rb"PAR1", "a Parquet table. To convert it", _BY_PANDAS.format("parquet")),
    (rb"ARROW1", "an Arrow table. To convert it", _BY_PANDAS.format("feather")),
    (
        rb"\x89HDF",
        "an HDF5 file. To export one of its datasets",
        'h5dump -y -d NAME -o trace.txt "FILE"',
    ),
    (
        rb"SQLite format 3",
        "an SQLite database. To export one of its tables",
        'sqlite3 -header -csv "FILE" "select * from NAME" > trace.csv',
    ),
    (
        rb"\x80[\x02-\x05]",
        (
            "a pickle, which is never loaded because it can run code. To save the array again in "
            "the program that made it"
        ),
        "numpy.save('trace.npy', array)",
    ),
    (rb"%PDF-", "a PDF document. To extract its text", 'pdftotext -layout "FILE" trace.txt'),
)


def refuse_foreign(data: bytes, name: str) -> None:
    for start, kind, command in _FORMATS:
        if re.match(start, data[:300], re.DOTALL):
            raise GuardspaceError(f"this is {kind}, run: {command.replace('FILE', name)}")


def refuse_binary(decoded: str, name: str) -> None:
    """Refuse what is no text at all. G.192's compact form is such, and has no header to show it."""
    start = decoded[:4096]
    is_garbled = "\ufffd" in start and "\n" not in start and " " not in start
    if is_garbled or 20 * len(_CONTROL.findall(start)) > len(start):
        raise GuardspaceError(
            "this is not text, and it has no header that says what it is. If it is G.192's compact "
            "form, with one bit for each packet and the lowest bit first, run: "
            + _UNPACK_BITS.replace("FILE", name)
        )
