package dev.engel.datasets;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.engel.internal.document.TomlEditor;
import dev.engel.internal.document.TomlFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Edits keep all that they do not change. A slash stands for a line break, and a backquote for a double quote. */
class TomlEditorTest {
    private static String toml(String text) {
        return text.replace('/', '\n').replace('`', '"');
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        [s.a]/f = 1  # c//# next/[s.b]/        | [s.a]/f = 1  # c/r = [`x`]//# next/[s.b]/
        [s.a]/r = [`y`] # c                    | [s.a]/r = [`y`, `x`] # c
        [s.a]/r = 'y'                          | [s.a]/r = ['y', `x`]
        [s.a]/r = [ ]                          | [s.a]/r = [`x` ]
        [s.a]/r = [/    `y` # c, ]/]           | [s.a]/r = [/    `y`, # c, ]/    `x`,/]
        [s.a]/r = ['x']                        | [s.a]/r = ['x']
        [ s . `a` ]/n = '''/[s.b]/r = 1'''/    | [ s . `a` ]/n = '''/[s.b]/r = 1'''/r = [`x`]/
        [s]/a.f = 1/b.f = 2                    | [s]/a.f = 1/a.r = [`x`]/b.f = 2
        [s.a]/f = 1/[s.a.given]/g = 2          | [s.a]/f = 1/r = [`x`]/[s.a.given]/g = 2
        t = { k = [1, 2] }                     | t = { k = [1, 2] }//[s.a]/r = [`x`]/
        """)
    void anEntryIsAddedWhereAPersonWouldPutIt(String before, String after) {
        String text =
                new TomlEditor(toml(before)).append(List.of("s", "a"), "r", "x").text();
        assertThat(text).isEqualTo(toml(after));
        assertThat(TomlFile.parse(text, Path.of("")).table("s").table("a").entries())
                .containsKey("r");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
        a = 1/r = [`x`]/b = 2                | a = 1/b = 2
        r = [`x`] # why                      | r = [] # why
        r = [`x`, `y`, 'x', `z`, `x`]        | r = [`y`, `z`]
        r = [/  `x`,/  `y`, # c/]            | r = [/  `y`, # c/]
        r = [/  `y`,/  `x`, # c/]            | r = [/  `y`,/  # c/]
        r = [`y`, `x`,/  `z`]                | r = [`y`,/  `z`]
        """)
    void anEntryIsRemovedAndNoComment(String before, String after) {
        assertThat(new TomlEditor(toml(before))
                        .remove(List.of(), "r", "x"::equals)
                        .text())
                .isEqualTo(toml(after));
    }

    @Test
    void aKeyOfTheTopGoesAboveEveryTable() {
        assertThat(new TomlEditor(toml("# head//# of data/[data]/f = 1"))
                        .assign(List.of(), "p", "2")
                        .text())
                .isEqualTo(toml("# head//p = 2//# of data/[data]/f = 1"));
        assertThat(new TomlEditor(toml("p = 1 # c/[data]/p = 1"))
                        .assign(List.of(), "p", "2")
                        .text())
                .isEqualTo(toml("p = 2 # c/[data]/p = 1"));
    }

    @Test
    void aTableInBracesIsLeftToTheUser() {
        assertThatThrownBy(() -> new TomlEditor("[s]\na = { f = 1 }").append(List.of("s", "a"), "r", "x"))
                .hasMessageContaining("in braces");
    }
}
