package dev.engel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.engel.datasets.Dataset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Engel reads what {@code engel data} writes. */
class DataRoundTripTest {
    @Test
    void namesThatLookLikeFormulasComeBackAsTheyWere(@TempDir Path folder) throws IOException {
        Path original =
                Files.writeString(folder.resolve("in.csv"), "period,=1+1,+a,-b,@c\n2000,1,2,3,4\n2001,5,6,7,8\n");
        Engel.run("data", original, "--out", folder.resolve("plain")).succeeds();
        Path written = folder.resolve("plain/data.csv");
        assertThat(written).content().contains("'=1+1", "'+a", "'-b", "'@c");
        assertThat(Dataset.read(written).names()).containsExactly("=1+1", "+a", "-b", "@c");
    }
}
