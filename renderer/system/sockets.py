"""Listen on a port."""

import socket


def listening_sockets(host: str, port: int) -> list[socket.socket]:
    """One for each address of the host. Raises `OSError`.

    Waitress's own sockets ask to reuse the address. On Windows that shares a port with another
    server, or else fails as "permission is denied".
    """
    name = None if host in ("*", "") else host.strip("[]")
    resolved = socket.getaddrinfo(name, port, type=socket.SOCK_STREAM, flags=socket.AI_PASSIVE)
    families = {address: family for family, _type, _protocol, _name, address in resolved}
    sockets: list[socket.socket] = []
    try:
        for address, family in families.items():
            sockets.append(socket.create_server(address, family=family))
    except OSError:
        for opened in sockets:
            opened.close()
        raise
    return sockets
