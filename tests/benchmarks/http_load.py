"""A bounded load on a server that this benchmark started, on loopback."""

import asyncio
import re
import time
from urllib.parse import quote


async def _connection(port, queries, delays):
    reader, writer = await asyncio.open_connection("127.0.0.1", port)
    errors = 0
    for query in queries:
        started = time.perf_counter()
        writer.write(f"GET /notes?q={quote(query)} HTTP/1.1\r\nHost: localhost\r\n\r\n".encode())
        head = await reader.readuntil(b"\r\n\r\n")
        await reader.readexactly(int(re.search(rb"Content-Length: (\d+)", head)[1]))
        delays.append(time.perf_counter() - started)
        errors += not head.startswith(b"HTTP/1.1 200")
    writer.close()
    return errors


async def load(port, queries, connections):
    """Requests a second, the 99th percentile in seconds, and the count of errors."""
    delays, started = [], time.perf_counter()
    async with asyncio.timeout(120):
        shares = (queries[each::connections] for each in range(connections))
        errors = await asyncio.gather(*(_connection(port, share, delays) for share in shares))
    return (
        len(delays) / (time.perf_counter() - started),
        sorted(delays)[len(delays) * 99 // 100],
        sum(errors),
    )
