package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Programs and scripts written for a release still compile, link and run. Each file in {@code src/test/resources/api} holds what one
 * release offered: its public and protected types and members outside the internal packages, and its commands and options.
 *
 * <p>Additions pass, enum constants at the end among them, unless they demand something of the user, as an abstract method or a
 * required option does. A member whose signature mentions an internal type is not API.
 *
 * <p>To add a release, build it with {@code mvn package}, and run this in the folder {@code cli}. Never edit an older file.
 *
 * <pre>
 * java -cp 'target/test-classes:target/engel.jar' dev.engel.cli.ApiSurface \
 *     target/engel.jar target/lib/engel-*.jar &gt; src/test/resources/api/COMMIT.txt
 * </pre>
 */
class ReleasedApiTest {
    static List<Path> releases() throws IOException {
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/api"))) {
            return files.sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("releases")
    void nothingThatWasReleasedIsBroken(Path release) throws IOException, IllegalAccessException {
        List<String> released = Files.readAllLines(release);
        assertThat(released).contains("engel: has the command run", "dev.engel.datasets.Dataset: is public class");
        List<String> present = new ArrayList<>(CommandSurface.facts());
        List<String> breaks = new ArrayList<>();
        for (String subject : subjects(released)) {
            try {
                present.addAll(subject.startsWith("engel") ? List.of() : ApiSurface.facts(ApiSurface.load(subject)));
            } catch (ClassNotFoundException gone) {
                breaks.add("The type " + subject + " is gone");
            }
        }
        breaks.addAll(breaks(released, present));
        assertThat(breaks).isEmpty();
    }

    private static Set<String> subjects(List<String> facts) {
        return facts.stream().map(ReleasedApiTest::subject).collect(Collectors.toCollection(TreeSet::new));
    }

    private static String subject(String fact) {
        return fact.substring(0, fact.indexOf(':'));
    }

    private static List<String> breaks(List<String> released, List<String> present) {
        Set<String> subjects = subjects(released);
        Stream<String> lost = released.stream()
                .filter(fact -> !fact.contains(": requires "))
                .filter(fact -> !present.contains(fact) && !present.contains(fact.replace(" protected ", " public ")))
                .map(fact -> "No longer true: " + fact);
        Stream<String> demanded = present.stream()
                .filter(fact ->
                        fact.contains(": requires ") && subjects.contains(subject(fact)) && !released.contains(fact))
                .map(fact -> "Newly demanded: " + fact);
        return Stream.concat(lost, demanded).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            interface A { void f(); }          | interface A { void f(); void g(); }              | true
            interface A { void f(); }          | interface A { default void f() {} static void g() {} } | false
            interface A { default void f() {} } | interface A { void f(); }                       | true
            interface A {}                     | sealed interface A { record B() implements A {} } | true
            interface A { int f(); }           | record A(int f) {}                               | true
            interface A { Class<Long> f(); }   | interface A { Class<Byte> f(); }                 | true
            interface A { void f(); }          | interface A { void f() throws Exception; }       | true
            interface A { int N = 1; }         | interface A { int N = 2; }                       | true
            interface A extends Cloneable {}   | interface A {}                                   | true
            class A {}                         | final class A {}                                 | true
            class A {}                         | abstract class A {}                              | true
            class A { public void f() {} }     | class A { public static void f() {} }            | true
            class A { public void f() {} }     | class A { public final void f() {} }             | true
            class A { public void f() {} }     | class A { protected void f() {} }                | true
            final class A { protected int n; } | class A { public int n; public void f() {} }     | false
            record A(int a, int b) {}          | record A(int b, int a) {}                        | true
            enum A { B, C }                    | enum A { B }                                     | true
            enum A { B, C }                    | enum A { B, C, D }                               | false
            """)
    void theCheckTellsABreakFromAnAddition(String before, String after, boolean broken, @TempDir Path folder)
            throws IOException, ReflectiveOperationException {
        List<String> breaks = breaks(compiled(before, folder), compiled(after, folder));
        assertThat(!breaks.isEmpty()).as(breaks.toString()).isEqualTo(broken);
    }

    private static List<String> compiled(String type, Path folder) throws IOException, ReflectiveOperationException {
        Path source = Files.writeString(folder.resolve("A.java"), "package dev.engel.sample; public " + type);
        // An empty class path saves the compiler from opening every library.
        String[] arguments = {"-proc:none", "-cp", folder.toString(), "-d", folder.toString(), source.toString()};
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, arguments))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            return ApiSurface.facts(loader.loadClass("dev.engel.sample.A"));
        }
    }
}
