package io.querysmith.engine.blocks;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.engine.TestDevice;
import io.querysmith.engine.TinyFamily;
import io.querysmith.engine.model.Decoder;
import io.querysmith.engine.model.Passage;
import io.querysmith.engine.model.PrefixTree;
import io.querysmith.engine.model.RoundedPass;
import io.querysmith.engine.tensor.Scope;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Rows that share their beginnings come to what each comes to alone, in tiles as with the fused kernel. */
class BranchTest {
    @ParameterizedTest
    @EnumSource
    void rowsOfEveryLengthThatBranchAnywhere(TinyFamily family) {
        List<Integer> trunk = tokens(0, 530);
        List<Passage> passages = Stream.of(
                        trunk,
                        join(trunk.subList(0, 300), tokens(1, 270)),
                        join(trunk.subList(0, 3), tokens(2, 14)),
                        trunk.subList(0, 40),
                        trunk,
                        tokens(3, 1),
                        tokens(4, 16))
                .map(Passage::ofText)
                .toList();

        assertAsAlone(family, passages);
    }

    @Test
    void aRowThatIsTooLongForTiles() {
        List<Integer> trunk = tokens(0, TiledAttention.LONGEST_ROW + 1);

        assertAsAlone(
                TinyFamily.QWEN3,
                List.of(Passage.ofText(trunk), Passage.ofText(join(trunk.subList(0, 9), tokens(1, 5)))));
    }

    @Test
    void rowsThatShareTheirPictures() {
        assertAsAlone(
                TinyFamily.QWEN3_VL,
                TinyFamily.QWEN3_VL.rows().stream()
                        .flatMap(row -> Stream.of(1, 2)
                                .map(seed -> new Passage(join(row.tokens(), tokens(seed, 4)), row.pictures())))
                        .toList());
    }

    @Test
    void aCommonBeginningIsThereOnce() {
        var tree = PrefixTree.of(Stream.of(List.of(1, 2, 3), List.of(1, 2, 4, 3), List.of(2, 3), List.of(1, 2))
                .map(Passage::ofText)
                .toList());

        assertThat(tree.input().tokens()).containsExactly(1, 2, 3, 4, 3, 2, 3);
        assertThat(tree.branches())
                .containsExactly(
                        new Branch(List.of(0, 1, 2), 0),
                        new Branch(List.of(0, 1, 3, 4), 2),
                        new Branch(List.of(5, 6), 0),
                        new Branch(List.of(0, 1), 2));
    }

    private static void assertAsAlone(TinyFamily family, List<Passage> passages) {
        float[] expected = TestDevice.logits(family.model(), Adaptation.NONE, passages);
        var tree = PrefixTree.of(passages);
        long[] wanted = tree.branches().stream()
                .flatMap(branch -> branch.tokens().stream())
                .mapToLong(Integer::longValue)
                .toArray();
        try (Scope scope = TestDevice.TORCH.scope()) {
            for (Attention attention :
                    List.of(Branch.attention(scope, tree.branches()), Branch.rowByRow(tree.branches()))) {
                Decoder decoder = family.model().decoder();
                var pass = new Pass(attention, Adaptation.NONE, Tape.DIRECT);
                float[] withFiller = decoder.head()
                        .logits(scope, RoundedPass.read(scope, decoder, tree.input(), wanted, pass))
                        .toFloats();

                assertThat(TestDevice.distance(Arrays.copyOf(withFiller, expected.length), expected))
                        .isLessThan(1e-4);
            }
        }
    }

    private static List<Integer> tokens(int seed, int count) {
        return new SplittableRandom(seed).ints(count, 20, 120).boxed().toList();
    }

    private static List<Integer> join(List<Integer> first, List<Integer> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }
}
