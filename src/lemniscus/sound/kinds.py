"""The sounds that a spec can name, and their sum."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import BeforeValidator, Field, model_validator

from lemniscus_codegen import units

from ..sources import Request
from ..spec.fields import DataFile, Misfit, Section, Value, below, choice, quantity, word
from . import wav, waveforms
from .extra import require
from .ranges import ranged
from .waveforms import LONGEST, NYQUIST, SAMPLE_RATE, pascals, rise, samples

Level = Annotated[Value, ranged(units.NUMBER, -math.inf, 140)]
Frequency = Annotated[Value, ranged(units.FREQUENCY, 0, NYQUIST)]
Length = Annotated[Value, ranged(units.TIME, 0, LONGEST)]
Phase = Annotated[Value, quantity(units.NUMBER, "trial")]

_ZERO_TIME = Value.of(0, units.TIME)


def _whole(value: Value, request: Request) -> int:
    number = request.one(value)
    if number != round(number):
        raise value.error(f"is {number:g}, not a whole number")
    return round(number)


class Modulation(Section):
    rate: Frequency
    depth: Annotated[Value, ranged(units.NUMBER, 0, 1)] = Value.of(1)
    phase: Phase = Value.of(0)

    def settings(self, request: Request) -> tuple[float, float, float]:
        return request.one(self.rate), request.one(self.depth), request.one(self.phase)


class Gap(Section):
    """Silence that begins `after` the sound's start. The ramps lie outside it."""

    after: Length
    duration: Length
    ramp: Length = _ZERO_TIME

    def envelope(self, times: np.ndarray, request: Request) -> np.ndarray | float:
        after, duration, ramp = map(request.one, (self.after, self.duration, self.ramp))
        if duration == 0:
            return 1.0
        closes, opens = (samples(t) / SAMPLE_RATE for t in (after, after + duration))
        return 1 - rise(times - closes + ramp, ramp) + rise(times - opens, ramp)


class Sound(Section):
    kind: str
    start: Annotated[Value, ranged(units.TIME, -LONGEST, LONGEST)] = _ZERO_TIME
    duration: Length | None = None
    ramp: Length = Value.of(2.5, units.TIME)
    modulation: Modulation | None = None
    gap: Gap | None = None

    def carrier(self, times: np.ndarray, request: Request) -> np.ndarray:
        """The pressure before modulation, ramps and gap. Times run from the sound's start."""
        raise NotImplementedError

    def modulated(self, times: np.ndarray, request: Request) -> np.ndarray:
        wave = self.carrier(times, request)
        if self.modulation:
            return wave * waveforms.modulator(times, *self.modulation.settings(request))
        return wave

    def natural_duration(self, remaining: float) -> float:
        """How long it lasts without a `duration`, given what is left of the trial."""
        return remaining

    def render(self, request: Request) -> tuple[int, np.ndarray]:
        """The number of its first sample, counted from time zero, and its pressure."""
        first = samples(request.one(self.start))
        remaining = max(samples(request.end) - first, 0) / SAMPLE_RATE
        duration = request.one(self.duration) if self.duration else self.natural_duration(remaining)
        times, ramp = np.arange(samples(duration)) / SAMPLE_RATE, request.one(self.ramp)
        if not len(times):
            return first, times
        if 2 * ramp > duration * (1 + 1e-9):
            cause = f"a sound of {duration:g} ms too short for two ramps of {ramp:g} ms"
            blamed = self.duration or (self.ramp if self.ramp.text.place else self.start)
            raise blamed.error(f"makes {cause}. Set a shorter `ramp`")
        wave = self.modulated(times, request) * rise(times, ramp) * rise(duration - times, ramp)
        return first, wave * self.gap.envelope(times, request) if self.gap else wave


class Tone(Sound):
    kind: Literal["tone"]
    level: Level
    frequency: Frequency
    phase: Phase = Value.of(0)

    def carrier(self, times: np.ndarray, request: Request) -> np.ndarray:
        return waveforms.tone(times, *map(request.one, (self.frequency, self.level, self.phase)))


class Noise(Sound):
    """Gaussian, and flat within its band. The level is that of the whole band."""

    kind: Literal["noise"]
    level: Level
    band: tuple[Frequency, Frequency] | None = None
    seed: Annotated[Value, ranged(units.NUMBER, 0, 2**53)] | None = None
    """Names one sample of noise, which is then the same in every trial and population."""

    def carrier(self, times: np.ndarray, request: Request) -> np.ndarray:
        low, high = map(request.one, self.band) if self.band else (0, NYQUIST)
        random = np.random.default_rng(_whole(self.seed, request)) if self.seed else request.random
        wave = waveforms.noise(len(times), low, high, random)
        if self.band and not wave.any():
            raise self.band[1].error(
                f"leaves the band empty: this noise has a component every "
                f"{1000 * SAMPLE_RATE / len(times):g} Hz, and the band starts at {1000 * low:g} Hz"
            )
        return pascals(request.one(self.level)) * wave


class Clicks(Sound):
    """Rectangular pulses, as high as the peak of a tone of this level. Without a rate, one."""

    kind: Literal["clicks"]
    level: Level
    rate: Frequency | None = None
    width: Annotated[Value, ranged(units.TIME, 1 / SAMPLE_RATE, LONGEST)] = Value.of(
        0.1, units.TIME
    )
    polarity: Annotated[Value, choice("condensation", "rarefaction")] = word("condensation")
    ramp: Length = _ZERO_TIME

    def carrier(self, times: np.ndarray, request: Request) -> np.ndarray:
        width, onsets = samples(request.one(self.width)), np.zeros(1, int)
        if self.rate and (rate := request.one(self.rate)):
            if (period := SAMPLE_RATE / rate) < width + 1:
                raise self.rate.error("leaves no silence between the clicks")
            onsets = np.round(np.arange(0, len(times), period)).astype(int)
        numbers = np.arange(len(times))
        inside = numbers - onsets[np.searchsorted(onsets, numbers, side="right") - 1] < width
        sign = 1 if request.one(self.polarity) == "condensation" else -1
        return sign * math.sqrt(2) * pascals(request.one(self.level)) * inside


class Comodulation(Sound):
    """A modulated masker with flanking tones of the same level, after Grose & Hall (1989)."""

    kind: Literal["comodulation"]
    level: Level
    frequency: Frequency
    modulation: Modulation
    flankers: Annotated[Value, choice("none", "comodulated", "codeviant")]
    per_side: Annotated[Value, ranged(units.NUMBER, 1, 100)] = Value.of(3)
    spacing: Annotated[Value, ranged(units.NUMBER, 0, 8)] = Value.of(1 / 3)
    """In octaves."""
    skipped: Annotated[Value, ranged(units.NUMBER, 0, 100)] = Value.of(1)
    """Positions left empty on each side of the masker."""

    def modulated(self, times: np.ndarray, request: Request) -> np.ndarray:
        centre, level = request.one(self.frequency), request.one(self.level)
        rate, depth, phase = self.modulation.settings(request)
        wave = np.zeros(len(times))
        for frequency, shift in [(centre, 0.0), *self._flankers(centre, request)]:
            envelope = waveforms.modulator(times, rate, depth, phase + shift)
            wave += waveforms.tone(times, frequency, level) * envelope
        return wave

    def _flankers(self, centre: float, request: Request) -> list[tuple[float, float]]:
        """The frequency of each, and the phase of its modulation against the masker's."""
        if (flankers := request.one(self.flankers)) == "none":
            return []
        count = _whole(self.per_side, request)
        steps = np.arange(1, count + 1) + request.one(self.skipped)
        octaves = request.one(self.spacing) * np.concatenate([-steps[::-1], steps])
        if not centre or math.log2(NYQUIST / centre) <= octaves[-1]:
            raise self.frequency.error(f"puts flankers outside 0 to {NYQUIST:g} kHz")
        if flankers == "codeviant" and count < 2:
            raise self.per_side.error("is too few for codeviant phases, which need 2")
        shifts = 2 * np.pi * np.arange(2 * count) / count * (flankers == "codeviant")
        return list(zip(centre * 2**octaves, shifts, strict=True))


class Wav(Sound):
    kind: Literal["wav"]
    file: DataFile
    channel: Annotated[int, Field(ge=0)] | None = None
    level: Level | None = None
    """Of the whole channel: its root mean square about its mean."""
    full_scale: Level | None = None
    """For a calibrated recording: the level of a sine whose peaks reach full scale."""
    ramp: Length = _ZERO_TIME

    @model_validator(mode="after")
    def _playable(self) -> Self:
        self.one_of("level", "full_scale")
        require("soundfile")
        with below("file"):
            recording = wav.read(self.file)
        channels = recording.samples.shape[1]
        if (channels > 1) if self.channel is None else (self.channel >= channels):
            choices = f"from 0 to {channels - 1}" if channels > 1 else "0"
            cause = f"{self.file.path} has {channels} channel{'s' * (channels > 1)}."
            raise Misfit(f"{cause} Give a `channel`: {choices}.", "channel")
        if self.level and not np.ptp(recording.samples[:, self.channel or 0]):
            raise Misfit(f"{self.file.path} is silent, so it cannot be given a level.", "level")
        if not self.duration and recording.duration > LONGEST:
            cause = f"{self.file.path} lasts over {LONGEST / 1000:g} s. Give a shorter `duration`."
            raise Misfit(cause, "file")
        return self

    def natural_duration(self, remaining: float) -> float:
        return wav.read(self.file).duration

    def carrier(self, times: np.ndarray, request: Request) -> np.ndarray:
        channel, level = self.channel or 0, self.level or self.full_scale
        assert level is not None
        size = wav.read(self.file).samples[:, channel].std() if self.level else math.sqrt(0.5)
        return pascals(request.one(level)) / size * wav.resampled(self.file, channel, len(times))


_AnySound = Annotated[Tone | Noise | Clicks | Comodulation | Wav, Field(discriminator="kind")]


def _listed(raw: Any) -> Any:
    return [raw] if isinstance(raw, dict) else raw


Sounds = Annotated[
    tuple[_AnySound, ...],
    BeforeValidator(_listed, json_schema_input_type=_AnySound | list[_AnySound]),
]
"""One sound, or a list of them to be added."""


def mix(sounds: Sequence[Sound], request: Request) -> tuple[np.ndarray, tuple[str, ...]]:
    """The pressure from the start of the simulation to its end, and any warnings.

    Each sound has a random stream of its own, so a change to one leaves the others as they were.
    """
    origin = samples(request.start)
    pressure, warnings = np.zeros(samples(request.end) - origin), []
    for number, (sound, random) in enumerate(
        zip(sounds, request.random.spawn(len(sounds)), strict=True)
    ):
        first, wave = sound.render(replace(request, random=random))
        first -= origin
        begin, end = np.clip([first, first + len(wave)], 0, len(pressure))
        heard = wave[begin - first : end - first] if begin < end else wave[:0]
        pressure[begin:end] += heard
        if np.count_nonzero(heard) < np.count_nonzero(wave):
            warnings.append(
                f"sound[{number}] ({sound.kind}) reaches outside the trial, and is cut."
            )
    return pressure, tuple(warnings)
