"""Shares the sheet between the two pictures and the cards. The pictures' places never depend on the timeline."""

from typing import NamedTuple

from rotascope.picture import blocks
from rotascope.picture.picture import Rect
from rotascope.picture.theme import Colour
from rotascope.views.camera.numbers import Deck
from rotascope.views.parts.sheet import LEGIBLE, Sheet

_GAP = 12.0
_HEADING = 24.0
_WIDE = 1.45
"""From this ratio of width to height, the pictures are side by side. A frustum is long, and needs the width."""
_ONE_CARD, _TWO_CARDS = 250.0, 412.0
"""The widths that hold any one card, and View beside the projection."""
_CARD_HEIGHT, _STACKED_HEIGHT = 148.0, 256.0
"""The heights that hold any one card, and View above the projection."""
_STRIP_WIDTH = 700.0


class Rooms(NamedTuple):
    outside: Rect
    screen: Rect
    cards: Rect | None = None


def shared_out(sheet: Sheet, deck: Deck, aspect: float, space: str) -> Rooms:
    """Puts the headings and the cards that fit on the sheet. The picture from outside gets most of the room."""
    scene, theme = sheet.scene, sheet.theme
    heading = _HEADING if scene.shows("labels") else 0.0
    if deck.wants_strip() and sheet.free.width > _STRIP_WIDTH:
        sheet.add_cards(None, [deck.strip()], wide_stage=True)
    wanted = deck.cards()
    rooms = _rooms(sheet.free, aspect, heading, len(wanted))
    if rooms.cards:
        sheet.put_cards(wanted, rooms.cards, level=0 if rooms.cards.y > rooms.screen.bottom else 1)
    elif featured := [card for card in wanted if card.name in scene.cards]:
        sheet.add_cards(None, featured, wide_stage=True)
        rooms = _rooms(sheet.free, aspect, heading, 0)
    outside, screen, _ = rooms
    if heading:
        _head(sheet, outside._replace(y=outside.y - heading), ("From outside",), space, theme.quiet)
        stand_ins = " and ".join(sorted(deck.viewer.stand_ins))
        above_screen = Rect(screen.x, screen.y - heading, max(screen.width, 90), heading)
        aside = f"stand-in {stand_ins}" if stand_ins else ""
        _head(sheet, above_screen, ("What the camera sees", "Its picture"), aside, theme.warning)
    return rooms


def _rooms(free: Rect, aspect: float, heading: float, card_count: int) -> Rooms:
    free = free.inset(bottom=4)
    arrange = _side_by_side if free.width > _WIDE * free.height else _one_above_the_other
    return arrange(free, aspect, heading, card_count)


def _side_by_side(free: Rect, aspect: float, heading: float, card_count: int) -> Rooms:
    """The cards are under the screen."""
    width, card_height = 0.36 * free.width, _CARD_HEIGHT
    if card_count > 1 and free.height - heading - _STACKED_HEIGHT > 0.55 * width:
        width, card_height = 0.35 * free.width, _STACKED_HEIGHT
    elif card_count > 1 and free.width > 2.1 * _TWO_CARDS:
        width = max(width, _TWO_CARDS)
    if card_count and free.width > 2.3 * _ONE_CARD:
        width = max(width, _ONE_CARD)
    column = free.inset(left=free.width - width, top=heading)
    outside = free.inset(top=heading, right=width + _GAP)
    above_cards = column.inset(bottom=card_height + _GAP)
    if not (card_count and width >= _ONE_CARD and above_cards.height > 0.35 * width):
        return Rooms(outside, _fitted(column, aspect))
    screen = _fitted(above_cards, aspect)._replace(y=column.y)
    return Rooms(outside, screen, column.inset(top=screen.height + _GAP))


def _one_above_the_other(free: Rect, aspect: float, heading: float, card_count: int) -> Rooms:
    """The cards are beside the screen."""
    has_cards = card_count > 0 and free.width > 1.7 * _ONE_CARD and free.height > 2.6 * _CARD_HEIGHT
    card_width = _TWO_CARDS if card_count > 1 and free.width > 1.7 * _TWO_CARDS else _ONE_CARD
    width = free.width - card_width - _GAP if has_cards else free.width
    height = min(0.34 * free.height, width / aspect) + heading
    if has_cards:
        height = max(height, _CARD_HEIGHT)
    row = free.inset(top=free.height - height)
    outside = free.inset(top=heading, bottom=height + 4)
    screen = _fitted(Rect(row.x, row.y + heading, width, height - heading), aspect)
    if not has_cards:
        return Rooms(outside, screen)
    return Rooms(outside, screen._replace(x=row.x), row.inset(left=screen.width + _GAP))


def _fitted(room: Rect, aspect: float) -> Rect:
    """The largest picture of that shape, in the middle of the room."""
    width = max(min(room.width, room.height * aspect), 1)
    height = width / aspect
    return Rect(room.x + (room.width - width) / 2, room.y + (room.height - height) / 2, width, height)


def _head(sheet: Sheet, room: Rect, titles: tuple[str, ...], aside: str, aside_colour: Colour) -> None:
    """Puts the fullest heading that fits."""
    choices = [blocks.words(title, size, sheet.theme.text, bold=True) for title in titles for size in (15, LEGIBLE)]
    if aside:
        choices.insert(0, blocks.row([choices[0], blocks.words(aside, 13, aside_colour)], 9, 0.8))
    if block := next((block for block in choices if block.width <= min(room.width, sheet.free.right - room.x)), None):
        sheet.put(block, room.x, room.y + 20 - block.height)
