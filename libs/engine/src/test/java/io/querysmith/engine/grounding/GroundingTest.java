package io.querysmith.engine.grounding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GroundingTest {
    private final Found<Point> cat = new Found<>(new Point(0, 1000), "a \"cat\" {");
    private final Found<Box> mat = new Found<>(new Box(10, 20, 30, 40), "");

    @Test
    void whatIsWrittenIsReadBack() {
        String text = GroundingText.write(List.of(cat, mat));

        assertThat(text)
                .isEqualTo(
                        "[{\"point_2d\": [0, 1000], \"label\": \"a \\\"cat\\\" {\"}, {\"bbox_2d\": [10, 20, 30, 40]}]");
        assertThat(GroundingText.points(text)).containsExactly(cat);
        assertThat(GroundingText.boxes(text)).containsExactly(mat);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Here {it} is:\n```json\n[\n\t{\"bbox_2d\": [10, 20, 30, 40]}\n]\n```",
                "[{\"bbox_2d\": [30, 20, 10, 40]}]",
                "{\"objects\": [{\"label\": null, \"bbox_2d\": [10.2, 19.8, 30, 40]}]}",
                "[{\"bbox_2d\": [10, 20, 30, 40]}, {\"bbox_2d\": [50, 6"
            })
    void proseFencesAndACutEntryArePassedOver(String reply) {
        assertThat(GroundingText.boxes(reply)).containsExactly(mat);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "[]", "There is no cat."})
    void aReplyMayFindNothing(String reply) {
        assertThat(GroundingText.points(reply)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [1,2,3]       | a list of 4 numbers
            [1,2,3,"4"]   | a list of 4 numbers
            [1,2,3,1001]  | from 0 to 1000
            [-1,2,3,4]    | from 0 to 1000
            """)
    void aBadValueIsRefusedWithItsCause(String value, String cause) {
        assertThatThrownBy(() -> GroundingText.boxes("[{\"bbox_2d\": " + value + "}]"))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContainingAll("bbox_2d", value, cause);
    }

    @Test
    void eachAxisIsScaledByItsOwnSide() {
        assertThat(Point.ofPixels(50, 50, 200, 100)).isEqualTo(new Point(250, 500));
        assertThat(new Point(250, 500).toPixels(200, 100)).isEqualTo(new Point.Scaled(50, 50));
        assertThat(Point.ofFractions(0.1236, 1).toFractions()).isEqualTo(new Point.Scaled(0.124, 1));
        assertThat(Box.ofPixels(20, 20, 200, 50, 200, 100)).isEqualTo(Box.ofFractions(0.1, 0.2, 1, 0.5));
        assertThat(mat.place().toPixels(200, 100)).isEqualTo(new Box.Scaled(2, 2, 6, 4));
        assertThat(mat.place().toFractions()).isEqualTo(new Box.Scaled(0.01, 0.02, 0.03, 0.04));
        assertThatThrownBy(() -> Point.ofPixels(10, 101, 200, 100)).hasMessageContaining("y must be from 0 to 100");
        assertThatThrownBy(() -> Point.ofFractions(Double.NaN, 0)).hasMessageContaining("x must be from 0 to 1");
    }

    @Test
    void overlapIsTheSharedAreaOverTheJointOne() {
        Box box = mat.place();

        assertThat(box.iou(box)).isOne();
        assertThat(box.iou(new Box(20, 20, 40, 40))).isEqualTo(1.0 / 3);
        assertThat(box.iou(new Box(40, 50, 60, 70))).isZero();
        assertThat(new Box(1, 1, 1, 1).iou(new Box(1, 1, 1, 1))).isZero();
        assertThat(List.of(box.centre(), new Point(10, 40))).allMatch(box::contains);
        assertThat(List.of(new Point(9, 30), new Point(20, 41))).noneMatch(box::contains);
    }
}
