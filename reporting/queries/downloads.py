"""A statement or a message as a file to save."""

from collections.abc import Iterable, Iterator

from django.http import StreamingHttpResponse
from django.utils.http import content_disposition_header

from portal.refusals import Refusal
from reporting import queries
from reporting.models import Outgoing, Statement
from reporting.reports import catalogue


def _attachment(name: str, media_type: str, content: Iterable[bytes]) -> StreamingHttpResponse:
    return StreamingHttpResponse(
        content, media_type, headers={"Content-Disposition": content_disposition_header(True, name)}
    )


def _fin_file(statement: Statement) -> Iterator[bytes]:
    pages = queries.pages_of(statement).values_list("content", flat=True).iterator(chunk_size=200)
    return (("$" if index else "").encode() + page.encode() for index, page in enumerate(pages))


def _xml_file(statement: Statement) -> Iterator[bytes]:
    yield b'<?xml version="1.0" encoding="UTF-8"?>\n<Messages>\n'
    for page in queries.pages_of(statement).values_list("content", flat=True).iterator(chunk_size=2):
        yield page.partition("\n")[2].encode()
    yield b"</Messages>\n"


def statement_file(statement: Statement) -> StreamingHttpResponse:
    """A statement that is made of messages comes as all of its pages."""
    if statement.made_at is None:
        raise Refusal("not_made", "The statement has not been made.")
    name = f"{statement.report}-{statement.account.number}-{statement.last_day}-{statement.reference}"
    if kind := catalogue.FILES.get(statement.format):
        return _attachment(f"{name}.{statement.format}", kind.media_type, queries.file_of(statement))
    if statement.format.startswith("MT"):
        return _attachment(f"{name}.fin", "text/plain", _fin_file(statement))
    return _attachment(f"{name}.xml", "application/xml", _xml_file(statement))


def message_file(message: Outgoing) -> StreamingHttpResponse:
    if not message.content:
        return statement_file(Statement.objects.get(pk=message.subject_id))
    suffix, media_type = ("fin", "text/plain") if message.type.startswith("MT") else ("xml", "application/xml")
    return _attachment(f"{message.type}-{message.reference}.{suffix}", media_type, [message.content.encode()])
