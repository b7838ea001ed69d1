"""The helper that plays samples. It is sent nothing else, and takes them no faster than they go."""

import os
import sys
import time

import pygame

from ...libformats.media.wav import SampleFormat
from .helping import tell

_PIECES_A_SECOND = 10
_GLANCE_SECONDS = 0.005


def serve(bits: int, channels: int, rate: int) -> None:
    frame = SampleFormat(bits, channels, rate).frame_bytes
    pygame.mixer.init(rate, -bits if bits == 16 else bits, channels, allowedchanges=0)
    channel, held = pygame.mixer.Channel(0), b""
    tell(True)
    while piece := os.read(sys.stdin.fileno(), frame * (rate // _PIECES_A_SECOND + 1)):
        held += piece
        whole = len(held) - len(held) % frame
        while channel.get_queue():
            time.sleep(_GLANCE_SECONDS)
        if whole:
            channel.queue(pygame.mixer.Sound(buffer=held[:whole]))
        held = held[whole:]
    while channel.get_busy() or channel.get_queue():
        time.sleep(_GLANCE_SECONDS)
    pygame.mixer.quit()
