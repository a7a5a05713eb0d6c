"""Writes a capture of a busy gateway: 100 calls a second of 20 s each, with SIP on UDP and ISUP on M3UA."""
import heapq
import struct
from pathlib import Path
from typing import Iterator

MESSAGES_PER_CALL: int = 12
CALL_INTERVAL_US: int = 10_000
HOLD_US: int = 20_000_000
CALLER, GATEWAY, EXCHANGE = 1, 2, 3
UDP, SCTP = 17, 132

# When, from, to, and a SIP or M3UA message.
Message = tuple[int, int, int, bytes]


def sdp(host: int, number: int) -> str:
    return (f"v=0\r\no=- {number} 1 IN IP4 192.0.2.{host}\r\ns=-\r\nc=IN IP4 192.0.2.{host}\r\nt=0 0\r\n"
            f"m=audio {10000 + number % 20000 * 2} RTP/AVP 8 101\r\na=rtpmap:8 PCMA/8000\r\n"
            "a=rtpmap:101 telephone-event/8000\r\na=ptime:20\r\n")


def signals(digits: str) -> bytes:
    return bytes.fromhex(digits[::-1])[::-1]


def call(number: int) -> Iterator[Message]:
    start, called, calling = number * CALL_INTERVAL_US, f"30{number:08}", f"89{number:08}"

    def sip(line: str, branch: str, cseq: str, headers: str = "", body: str = "") -> bytes:
        tag = "" if line.startswith(("INVITE", "SIP/2.0 100")) else f";tag=b{number}"
        headers += "" if line.startswith("SIP/") else "Max-Forwards: 70\r\n"
        headers += "Content-Type: application/sdp\r\n" if body else ""
        return (f"{line}\r\nVia: SIP/2.0/UDP 192.0.2.1;branch=z9hG4bK{branch}{number}\r\n"
                f"From: <sip:+49{calling}@192.0.2.1;user=phone>;tag=a{number}\r\nTo: <sip:+49{called}@192.0.2.2;user=phone>{tag}\r\n"
                f"Call-ID: {number}@192.0.2.1\r\nCSeq: {cseq}\r\n{headers}Content-Length: {len(body)}\r\n\r\n{body}").encode()

    def isup(after: int, sender: int, body: str) -> Message:
        receiver = GATEWAY + EXCHANGE - sender
        data = struct.pack(">IIBBBB", sender, receiver, 5, 2, 0, 0) + struct.pack("<H", 1 + number % 4000) + bytes.fromhex(body)
        parameter = struct.pack(">HH", 0x210, 4 + len(data)) + data + bytes(-len(data) % 4)
        return start + after, sender, receiver, struct.pack(">BBBBI", 1, 0, 1, 1, 8 + len(parameter)) + parameter

    contact = "Contact: <sip:192.0.2.2>\r\n"
    yield start, CALLER, GATEWAY, sip(f"INVITE sip:+49{called}@192.0.2.2;user=phone SIP/2.0", "i", "1 INVITE",
                                      "Contact: <sip:192.0.2.1>\r\n", sdp(CALLER, number))
    yield start + 1000, GATEWAY, CALLER, sip("SIP/2.0 100 Trying", "i", "1 INVITE")
    yield isup(2000, GATEWAY, f"01 00 2001 0a 03 0209 07 0310 {signals(called).hex()} 0a07 0313 {signals(calling).hex()} 00")
    yield isup(100_000, EXCHANGE, "06 1614 00")
    yield start + 101_000, GATEWAY, CALLER, sip("SIP/2.0 180 Ringing", "i", "1 INVITE", contact)
    yield isup(2_000_000, EXCHANGE, "09 00")
    yield start + 2_001_000, GATEWAY, CALLER, sip("SIP/2.0 200 OK", "i", "1 INVITE", contact, sdp(GATEWAY, number))
    yield start + 2_002_000, CALLER, GATEWAY, sip("ACK sip:192.0.2.2 SIP/2.0", "a", "1 ACK")
    yield start + HOLD_US, CALLER, GATEWAY, sip("BYE sip:192.0.2.2 SIP/2.0", "b", "2 BYE")
    yield isup(HOLD_US + 1000, GATEWAY, "0c 0200 02 8a90")
    yield isup(HOLD_US + 2000, EXCHANGE, "10 00")
    yield start + HOLD_US + 3000, GATEWAY, CALLER, sip("SIP/2.0 200 OK", "b", "2 BYE")


def in_order(calls: int) -> Iterator[Message]:
    due: list[Message] = []
    for number in range(calls):
        for message in call(number):
            heapq.heappush(due, message)
        while due[0][0] <= number * CALL_INTERVAL_US:
            yield heapq.heappop(due)
    yield from sorted(due)


def write(path: Path, messages: int) -> int:
    """Gives the number of calls."""
    calls = -(-messages // MESSAGES_PER_CALL)
    sequence = {GATEWAY: 0, EXCHANGE: 0}
    with path.open("wb") as out:
        out.write(struct.pack("<IHHiIII", 0xA1B2C3D4, 2, 4, 0, 0, 65535, 1))
        for time, sender, receiver, message in in_order(calls):
            if CALLER in (sender, receiver):
                protocol, payload = UDP, struct.pack(">HHHH", 5060, 5060, 8 + len(message), 0) + message
            else:
                sequence[sender] += 1
                protocol, payload = SCTP, struct.pack(">HHIIBBHIHHI", 2905, 2905, sender, 0, 0, 3, 16 + len(message),
                                                      sequence[sender], 1, sequence[sender] % 65536, 3) + message
            frame = (bytes([2, 0, 0, 0, 0, receiver, 2, 0, 0, 0, 0, sender, 8, 0])
                     + struct.pack(">BBHIBBH", 0x45, 0, 20 + len(payload), 0, 64, protocol, 0)
                     + bytes([192, 0, 2, sender, 192, 0, 2, receiver]) + payload)
            out.write(struct.pack("<IIII", 1_700_000_000 + time // 1_000_000, time % 1_000_000, len(frame), len(frame)) + frame)
    return calls
