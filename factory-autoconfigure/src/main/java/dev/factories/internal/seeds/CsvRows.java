package dev.factories.internal.seeds;

import java.util.ArrayList;
import java.util.List;

/** The rows of a CSV file. There may be five million, so they are kept in blocks, with no object for each. */
final class CsvRows {
    private static final int PER_BLOCK = 1024;

    private static final class Block {
        final StringBuilder text = new StringBuilder();
        final int[] ends = new int[PER_BLOCK];
        final int[] lines = new int[PER_BLOCK];
    }

    private final List<Block> blocks = new ArrayList<>();
    private int size;

    void add(CsvRow row) {
        int at = size++ % PER_BLOCK;
        if (at == 0) {
            blocks.add(new Block());
        }
        Block block = blocks.get(blocks.size() - 1);
        block.ends[at] = block.text.append(row.joined()).length();
        block.lines[at] = row.line();
        if (at == PER_BLOCK - 1) {
            block.text.trimToSize();
        }
    }

    CsvRow get(int index) {
        Block block = blocks.get(index / PER_BLOCK);
        int at = index % PER_BLOCK;
        return new CsvRow(block.lines[at], block.text.substring(at == 0 ? 0 : block.ends[at - 1], block.ends[at]));
    }

    int size() {
        return size;
    }
}
