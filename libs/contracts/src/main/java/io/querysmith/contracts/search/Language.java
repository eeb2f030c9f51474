package io.querysmith.contracts.search;

import io.querysmith.contracts.json.WireName;

/** What a corpus is written in. It decides how ranked search finds words, and which forms of one it takes for the same. */
public enum Language implements WireName {
    ENGLISH,
    ARABIC,
    BULGARIAN,
    CHINESE,
    CZECH,
    DANISH,
    DUTCH,
    FINNISH,
    FRENCH,
    GERMAN,
    GREEK,
    HINDI,
    HUNGARIAN,
    INDONESIAN,
    ITALIAN,
    JAPANESE,
    KOREAN,
    NORWEGIAN,
    PERSIAN,
    PORTUGUESE,
    ROMANIAN,
    RUSSIAN,
    SPANISH,
    SWEDISH,
    THAI,
    TURKISH,
    /** Words are matched as they are written, but for letter case. */
    OTHER
}
