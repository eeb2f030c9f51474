package io.querysmith.search.ranked;

import io.querysmith.search.index.Word;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.analysis.Analyzer;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.CharTermAttribute;
import org.apache.lucene.document.Field;
import org.apache.lucene.document.FieldType;
import org.apache.lucene.index.IndexOptions;

/** What a weighted search matches. Each has a field for a page's text, and one for its training questions. */
enum Level {
    WORDS,
    PAIRS;

    private static final FieldType COUNTED = counted();

    /** A question counts each of its terms once, so that a term's count is a number of questions. */
    static List<Field> fieldsOf(Analyzer analyzer, String text, List<String> questions) {
        List<String> onPage = Word.terms(analyzer, text);
        List<List<String>> asked = questions.stream()
                .map(question -> Word.terms(analyzer, question))
                .toList();
        List<Field> fields = new ArrayList<>();
        for (Level level : values()) {
            List<String> ofQuestions = asked.stream()
                    .flatMap(stems -> level.terms(stems).stream().distinct())
                    .toList();
            fields.add(new Field(level.textField(), new Given(level.terms(onPage)), COUNTED));
            fields.add(new Field(level.questionsField(), new Given(ofQuestions), COUNTED));
        }
        return fields;
    }

    /** Words on either side of a stop word are neighbours. */
    List<String> terms(List<String> stems) {
        return this == WORDS
                ? stems
                : IntStream.range(1, stems.size())
                        .mapToObj(place -> stems.get(place - 1) + " " + stems.get(place))
                        .toList();
    }

    String textField() {
        return "text:" + this;
    }

    String questionsField() {
        return "questions:" + this;
    }

    private static FieldType counted() {
        var type = new FieldType();
        type.setIndexOptions(IndexOptions.DOCS_AND_FREQS);
        type.setOmitNorms(true);
        return type;
    }

    /** Hands Lucene terms that have been analysed already. */
    private static final class Given extends TokenStream {
        private final CharTermAttribute term = addAttribute(CharTermAttribute.class);
        private final Iterator<String> terms;

        Given(List<String> terms) {
            this.terms = terms.iterator();
        }

        @Override
        public boolean incrementToken() {
            if (!terms.hasNext()) {
                return false;
            }
            clearAttributes();
            term.append(terms.next());
            return true;
        }
    }
}
