package dev.engel.model.internal.step;

import dev.engel.internal.Faults;
import dev.engel.internal.document.Node;
import dev.engel.internal.document.Section;
import dev.engel.model.internal.expression.Variable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** An equation system while the components of a model write into it. */
public final class SystemDraft {
    private final DataSpec data;
    private final DataShape shape;
    private final Section keys;
    private final Faults faults;
    private final Map<String, Variable> names = new HashMap<>();
    private final List<EquationGroup> groups = new ArrayList<>();
    private final List<Measurement> measurements = new ArrayList<>();
    private final List<Definition> identities = new ArrayList<>();

    public SystemDraft(DataSpec data, DataShape shape, Node.Table document, Faults faults) {
        this.data = data;
        this.shape = shape;
        this.keys = new Section(document, faults);
        this.faults = faults;
    }

    public DataSpec data() {
        return data;
    }

    public DataShape shape() {
        return shape;
    }

    /** The model file. Formulas are read only now, since their seasons depend on the data. */
    public Section keys() {
        return keys;
    }

    public Faults faults() {
        return faults;
    }

    /** Gives a name a meaning in the formulas that are read after this. */
    public void name(String name, Variable variable) {
        names.put(name, variable);
    }

    /** What a name in a formula stands for: a column of the data, unless a component has claimed it. */
    public Variable variable(String name) {
        return names.getOrDefault(name, Variable.column(name));
    }

    /** Groups are estimated in the order in which they are added. */
    public void add(EquationGroup group) {
        groups.add(group);
    }

    /** Adds a series that is made from the data, and that a simulation takes as given. */
    public void derive(Measurement measurement) {
        measurements.add(measurement);
    }

    /** Adds what holds in a simulation, and in history too where the data have no such series. */
    public void identify(Definition identity) {
        identities.add(identity);
    }

    public List<EquationGroup> groups() {
        return Collections.unmodifiableList(groups);
    }

    public List<Measurement> derived() {
        return Collections.unmodifiableList(measurements);
    }

    public List<Definition> identities() {
        return Collections.unmodifiableList(identities);
    }
}
