package io.querysmith.search.language;

import static org.assertj.core.api.Assertions.assertThat;

import io.querysmith.contracts.data.Page;
import io.querysmith.contracts.search.Hit;
import io.querysmith.contracts.search.IndexRef;
import io.querysmith.contracts.search.Language;
import io.querysmith.contracts.search.Query;
import io.querysmith.contracts.search.SearchMode;
import io.querysmith.formats.DataFolder;
import io.querysmith.search.PageSearch;
import io.querysmith.testdata.SharedData;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LanguagesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            GERMAN   | Haus       | Die Häuser stehen an dem Fluss, und sie sind sehr alt | Der Drucker ist nicht mit dem Netz verbunden
            FRENCH   | cheval     | Les chevaux sont dans le pré avec leurs poulains      | Il ne faut pas éteindre la machine pour le moment
            SPANISH  | impresora  | Las impresoras de la oficina no funcionan por la noche | El contrato se firma con una clave del banco
            RUSSIAN  | принтер    | Если принтеры не работают, то их надо включить        | Это было так давно, что уже никто не помнит
            CHINESE  | 怎么重置密码 | 忘记密码时可以在设置页面重置                               | 这个码头的货物很密集，请重新布置
            CHINESE  | 猫          | 我的猫喜欢吃鱼                                           | 打印机没有纸了
            JAPANESE | パスワード   | パスワードを忘れた場合は設定を開きます                        | プリンターの紙がありません
            KOREAN   | 비밀번호     | 비밀번호를 잊어버린 경우 설정을 여세요                        | 프린터에 용지가 없습니다
            ENGLISH  | printer    | The printers are in a room at the end of the hall     | Do not die on a hill, was an old rule
            ENGLISH  | archive    | tar archives gzip                                     | de la die 42
            """)
    void aCorpussLanguageIsToldAndFindsItsWordsInAnyForm(Language language, String query, String wanted, String other)
            throws IOException {
        List<Page> pages = List.of(new Page("other", 1, 1, other), new Page("wanted", 1, 1, wanted));

        assertThat(Languages.of(pages)).isEqualTo(language);
        try (PageSearch index = PageSearch.inMemory(SearchMode.RANKED, pages, List.of())) {
            assertThat(index.search(new Query.Text(query), 1).hits())
                    .extracting(Hit::file)
                    .containsExactly("wanted");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"nl2bash", "tldr", "tatqa", "mmlongbench"})
    void manualsAndTablesInEnglishAreEnglish(String name) {
        assertThat(Languages.of(DataFolder.readPages(SharedData.path("data/" + name), _ -> {})))
                .isEqualTo(Language.ENGLISH);
    }

    @Test
    void anIndexOfAnotherLanguageHasAnotherNameAndAnEnglishOneKeepsIts() {
        var stored = new IndexRef(SearchMode.RANKED, "pages", null);

        assertThat(new IndexRef(SearchMode.RANKED, "pages", null, Language.ENGLISH))
                .isEqualTo(stored);
        assertThat(new IndexRef(SearchMode.RANKED, "pages", null, Language.GERMAN).name())
                .isNotEqualTo(stored.name());
    }
}
