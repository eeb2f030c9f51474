package io.querysmith.formats.text;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Tells the code page of text that is not Unicode, where the text leaves little doubt. */
final class CodePages {
    private static final Charset WESTERN = Charset.forName("windows-1252");

    /** Under ICU's names. Where it names an ISO set, people's files are in the Windows one that extends it. */
    private static final Map<String, String> LATIN = Map.of(
            "ISO-8859-1", "windows-1252",
            "windows-1252", "windows-1252",
            "ISO-8859-2", "windows-1250",
            "windows-1250", "windows-1250",
            "ISO-8859-9", "windows-1254",
            "windows-1254", "windows-1254");

    private static final Map<String, String> OTHER_ALPHABETS = Map.of(
            "windows-1251", "windows-1251",
            "KOI8-R", "KOI8-R",
            "ISO-8859-7", "windows-1253",
            "windows-1253", "windows-1253",
            "ISO-8859-8-I", "windows-1255",
            "windows-1255", "windows-1255",
            "windows-1256", "windows-1256");

    private static final Map<String, String> EAST_ASIAN = Map.of(
            "GB18030", "GB18030",
            "Big5", "x-windows-950",
            "Shift_JIS", "windows-31j",
            "EUC-JP", "EUC-JP",
            "EUC-KR", "x-windows-949");

    /** ICU's confidences, of 100. A line or two of any language reach the lower one. */
    private static final int SURE = 60;

    private static final int LIKELY = 15;

    /** Another alphabet fills whole words with bytes over 127, where accents come one or two at a time. */
    private static final Pattern FOREIGN_WORD = Pattern.compile("[\\x80-\\xff]{3,}");

    /** What another code page's letters turn into: symbols inside words, and capitals after small letters. */
    private static final Pattern GARBLED =
            Pattern.compile("\\uFFFD|(?<=\\p{L})[¹³¿¡£¥¦¨¯¸¼¾±¶‚„ƒˆ˜†‡‰](?=\\p{L})|(?<=\\p{Ll})[\\p{Lu}&&\\P{ASCII}]");

    /** Rare in Western text, and common where Czech, Turkish, Baltic or DOS text is taken for it. */
    private static final Pattern NOT_WESTERN = Pattern.compile("[ìù](?=\\p{L})|[þðýÞÐÝ]|„(?![^“”]{0,500}+[“”])");

    private CodePages() {}

    static Optional<Charset> guess(byte[] sample) {
        String bytes = new String(sample, ISO_8859_1);
        long high = bytes.chars().filter(each -> each > Byte.MAX_VALUE).count();
        List<String> words =
                FOREIGN_WORD.matcher(bytes).results().map(MatchResult::group).toList();
        List<CharsetMatch> matches = detect(sample);
        Optional<Charset> eastAsian = best(matches, EAST_ASIAN, SURE);
        if (eastAsian.isPresent()) {
            return eastAsian;
        }
        if (2L * words.stream().mapToInt(String::length).sum() > high) {
            return best(detect(String.join(" ", words).getBytes(ISO_8859_1)), OTHER_ALPHABETS, LIKELY);
        }
        int western = matches.stream()
                .filter(match -> WESTERN.name().equals(LATIN.get(match.getName())))
                .mapToInt(CharsetMatch::getConfidence)
                .max()
                .orElse(0);
        Optional<Charset> usual =
                Optional.of(WESTERN).filter(_ -> isRare(NOT_WESTERN, new String(sample, WESTERN), high));
        return Stream.of(
                        best(matches, LATIN, western + LIKELY),
                        usual,
                        best(matches, LATIN, Math.max(LIKELY, western + 1)))
                .flatMap(Optional::stream)
                .filter(charset -> isRare(GARBLED, new String(sample, charset), high))
                .findFirst();
    }

    private static boolean isRare(Pattern sign, String text, long among) {
        return sign.matcher(text).results().count() * 10 < among;
    }

    private static List<CharsetMatch> detect(byte[] sample) {
        return List.of(new CharsetDetector().setText(sample).detectAll());
    }

    private static Optional<Charset> best(List<CharsetMatch> matches, Map<String, String> among, int confidence) {
        return matches.stream()
                .filter(match -> match.getConfidence() >= confidence && among.containsKey(match.getName()))
                .findFirst()
                .map(match -> Charset.forName(among.get(match.getName())));
    }
}
