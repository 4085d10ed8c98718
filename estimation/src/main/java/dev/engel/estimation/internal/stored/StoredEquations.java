package dev.engel.estimation.internal.stored;

import dev.engel.datasets.Dataset;
import dev.engel.estimation.internal.equation.BlockFit;
import dev.engel.estimation.internal.equation.EquationFit;
import dev.engel.estimation.internal.staged.FitResult;
import dev.engel.estimation.internal.staged.StepFit;
import dev.engel.internal.Faults;
import dev.engel.internal.document.Json;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.block.Block;
import dev.engel.model.internal.block.EquationHistory;
import dev.engel.model.internal.block.EquationModel;
import dev.engel.model.internal.expression.Frame;
import dev.engel.model.internal.file.EquationFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The part of {@code fit.json} that holds a model's own equations. It follows the part for the budget tree, if there is one. */
public final class StoredEquations {
    private static final String BLOCKS = "equations";
    private static final String DATA = "equation_data";

    private StoredEquations() {}

    public static boolean isIn(Node.Table document) {
        return document.entries().containsKey(BLOCKS);
    }

    public static void write(EquationFit fit, Writer out) throws IOException {
        List<Node> blocks = fit.blocks().stream()
                .<Node>map(block -> FitWriter.step(block.fit())
                        .with(
                                "rows",
                                new Node.Numbers(
                                        Arrays.stream(block.rows())
                                                .asDoubleStream()
                                                .toArray(),
                                        0))
                        .with(
                                "history_from",
                                new Node.Text(fit.history().span().first().toString(), 0))
                        .with(
                                "search",
                                new Node.Numbers(
                                        block.search().stream()
                                                .mapToDouble(value -> value)
                                                .toArray(),
                                        0)))
                .toList();
        Json.write(
                fit.tree()
                        .map(FitWriter::document)
                        .orElseGet(() -> FitWriter.heading(fit.model()
                                        .document()
                                        .with("title", new Node.Text(fit.model().title(), 0)))
                                .table())
                        .with(BLOCKS, new Node.Items(blocks, 0))
                        .with(DATA, FitWriter.data(fit.data())),
                out);
    }

    public static EquationFit read(Node.Table document, Path file) {
        Faults faults = new Faults(file.toString());
        Section top = new Section(document, faults);
        FitReader reader = new FitReader(faults);
        Node.Table stated = reader.model(document, top);
        Dataset data = reader.data(top.section(DATA));
        EquationModel model = EquationFile.read(stated, file, data.span().frequency());
        Optional<FitResult> tree = model.tree().map(spec -> FitReader.read(document, file));
        List<Section> stored = top.sections(BLOCKS);
        if (stored.size() != model.blocks().size()) {
            throw reader.damaged(top, BLOCKS);
        }
        List<StepFit> steps = IntStream.range(0, stored.size())
                .mapToObj(k -> {
                    Block block = model.blocks().get(k);
                    return reader.step(
                            stored.get(k),
                            block.step(),
                            Stream.concat(
                                            block.derived().keySet().stream(),
                                            block.search().map(Block.Search::parameter).stream())
                                    .toList(),
                            true);
                })
                .toList();
        Frame history = new EquationHistory(model, data, tree.map(FitResult::history)).measure(StepFit.values(steps));
        List<BlockFit> blocks = IntStream.range(0, stored.size())
                .mapToObj(k -> {
                    Section section = stored.get(k);
                    Block block = model.blocks().get(k);
                    int shift = section.parsed("history_from", FitReader::period)
                            .filter(first -> first.frequency() == history.span().frequency())
                            .map(history.span()::indexOf)
                            .orElseThrow(() -> reader.damaged(section, "history_from"));
                    int[] rows = Arrays.stream(section.numbers("rows"))
                            .mapToInt(row -> (int) row + shift)
                            .toArray();
                    if (rows.length == 0
                            || rows.length != steps.get(k).observations()
                            || Arrays.stream(rows)
                                    .anyMatch(row ->
                                            row < 0 || row >= history.span().length())) {
                        throw reader.damaged(section, "rows");
                    }
                    List<Double> search =
                            Arrays.stream(section.numbers("search")).boxed().toList();
                    if (!search.isEmpty()
                            && block.search()
                                    .filter(own -> own.values().size() == search.size())
                                    .isEmpty()) {
                        throw reader.damaged(section, "search");
                    }
                    return new BlockFit(block, steps.get(k), rows, search);
                })
                .toList();
        faults.throwIfAny();
        return new EquationFit(model, data, tree, history, blocks);
    }
}
