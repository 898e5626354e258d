"""MT599, a free-format message for people to read."""

from formats.iso15022 import free_text
from formats.iso15022.fields import Field
from formats.iso15022.reader import Message
from gateway.correspondence.services import Letter
from gateway.mappings.reading import Reading
from gateway.requests.correspondence import SendLetter


def read(message: Message, reading: Reading) -> SendLetter:
    body = message.body
    reading.need("reference", body, "20", Field.text)
    reading.take("related_reference", body, "21", Field.text)
    # Elsewhere an unknown field is passed over. Here it would be a part of the text that nobody gets to read.
    strays = [field.line for field in body.fields if field.name not in ("20", "21", "79")]
    for line in [*strays, *(inner[0].line for path, inner in body.within.items() if len(path) == 1)]:
        reading.refuse(
            "text", line, "An MT599 has only fields 20, 21 and 79, and no line of its text begins with a colon."
        )
    if (text := reading.need("text", body, "79", lambda field: field.value)) is not None:
        for number, detail in free_text.faults(free_text.lines_of(text)):
            reading.refuse("text", reading.lines["text"] + number - 1, detail)
    return SendLetter(Letter(**reading.complete()))
