package dev.factories.internal.ownership;

import dev.factories.internal.jdbc.Dialect;
import dev.factories.internal.schema.TableName;
import dev.factories.internal.store.Fingerprint;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * {@link Whereabouts} without anything that belongs to a process.
 *
 * @param server as in {@link Origin}
 * @param since what {@link Dialect#countingSince} gave
 */
record RecordedPlace(
        long server,
        long since,
        List<String> searchPath,
        List<Whereabouts.Located> tables,
        Dialect.History history,
        Map<String, Integer> filled) {

    static RecordedPlace of(Whereabouts place, long since) {
        return new RecordedPlace(
                Fingerprint.hash(place.home().server()),
                since,
                place.home().searchPath(),
                place.tables(),
                place.history(),
                place.filled());
    }

    void write(DataOutput out) throws IOException {
        out.writeLong(server);
        out.writeLong(since);
        Packing.writeTexts(out, searchPath);
        out.writeInt(tables.size());
        for (Whereabouts.Located table : tables) {
            Packing.writeText(out, table.name().catalog());
            Packing.writeText(out, table.name().schema());
            Packing.writeText(out, table.name().name());
            Packing.writeTexts(out, table.key().columns());
            out.writeBoolean(table.key().digested());
            Packing.writeTexts(out, new TreeSet<>(table.key().binary()));
            Packing.writeTexts(out, table.columns());
            Packing.writeTexts(out, table.paths());
        }
        Packing.writeText(out, history.storage());
        Packing.writeText(out, history.counter());
        Packing.writeText(out, history.deletions());
        List<String> roles = List.copyOf(filled.keySet());
        Packing.writeTexts(out, roles);
        for (String role : roles) {
            out.writeInt(filled.getOrDefault(role, 0));
        }
    }

    static RecordedPlace read(DataInput in) throws IOException {
        long server = in.readLong();
        long since = in.readLong();
        List<String> searchPath = Packing.readTexts(in);
        List<Whereabouts.Located> tables = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            tables.add(new Whereabouts.Located(
                    new TableName(Packing.readNullable(in), Packing.readNullable(in), Packing.readText(in)),
                    new RowKey(Packing.readTexts(in), in.readBoolean(), Set.copyOf(Packing.readTexts(in))),
                    Packing.readTexts(in),
                    Packing.readTexts(in)));
        }
        Dialect.History history = new Dialect.History(
                Packing.readNullable(in), Packing.readNullable(in), Packing.readNullable(in), null, false);
        Map<String, Integer> filled = new HashMap<>();
        for (String role : Packing.readTexts(in)) {
            filled.put(role, in.readInt());
        }
        return new RecordedPlace(server, since, searchPath, tables, history, filled);
    }
}
