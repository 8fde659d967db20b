package io.parktwin.internal.files.table;

import io.parktwin.internal.files.cells.Row;
import io.parktwin.internal.files.cells.UnreadableTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Goes through the rows below a header. It passes over units, comments, totals, notes and blocks of other columns, and hands on the data. */
final class TableBody {
    private static final int MOST_LINES = 40_000_000;
    private static final int MOST_BLANKS = 100_000;
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(grand |sub-?|day |daily |monthly |tages|monats|zwischen)?(totals?|sum|summe|gesamt|mean|average|min(imum)?|max(imum)?|totaal|totale|итого|合计|总计|合計|합계)(?![\\p{L}&&\\p{ASCII}]).*");

    private final Layout layout;
    private final TableRequest.Options options;
    private final Gathering data;
    private final int base;
    private final List<Row> blanks = new ArrayList<>();
    private Block block;

    /** How many blocks with the wanted columns have begun. */
    private int blocks = 1;

    private int rowsInBlock;
    private int lines;

    /** The title row of another table, while its rows are passed over. */
    private @Nullable Row otherTable;

    /** The first row since the last one with data that had none. It is a footer, unless more data follow. */
    private @Nullable Row firstRowWithoutData;

    /** {@code base} is added to each line's number; see {@link Places}. */
    TableBody(Layout layout, TableRequest.Options options, Gathering data, int base) {
        this.layout = layout;
        this.options = options;
        this.data = data;
        this.base = base;
        this.block = new Block(layout.header(), layout.columns(), layout.top(), options);
        data.begin(layout, block, base);
    }

    /** Returns the number of its last line. */
    int read() {
        int[] last = {0};
        try (Stream<Row> rows = layout.body()) {
            rows.forEach(row -> {
                last[0] = Math.max(last[0], row.line());
                add(row);
            });
        }
        if (options.part().block() > blocks && !isSideBySide()) {
            throw new UnreadableTable(
                    0,
                    "block is " + options.part().block() + ", but the file has only " + blocks + " with this column.");
        }
        return base + last[0];
    }

    private boolean isSideBySide() {
        return layout.columns().values().stream().anyMatch(twins -> twins.length > 1);
    }

    private void add(Row row) {
        if (++lines > MOST_LINES) {
            throw new UnreadableTable(
                    row.line(), "the file has more than 40 million lines. Keep only the years that the park needs.");
        }
        if (block.isBlank(row)) {
            // Without times, a row of empty cells may be a step without a value.
            if (!options.isTimed()
                    && rowsInBlock > 0
                    && row.cells().size() == block.header.width()
                    && blanks.size() < MOST_BLANKS) {
                blanks.add(row);
            }
        } else if (row.cells().equals(block.header.row().cells())) {
            begin(block);
        } else if (otherTable != null) {
            passOtherTable(row, otherTable);
        } else if (!RowKinds.isComment(row) || (row.cell(0).length() < 2 && block.hasNumber(row))) {
            addToBlock(row);
        }
    }

    private void begin(Block next) {
        blocks += rowsInBlock > 0 ? 1 : 0;
        block = next;
        rowsInBlock = 0;
        otherTable = null;
        firstRowWithoutData = null;
        data.nextBlock();
    }

    /** Begins a block if a row is a header with the wanted columns. */
    private boolean beginsAt(Row row) {
        if (row.cells().stream().anyMatch(cell -> NumberColumn.isNumber(cell.strip())) || RowKinds.hasDate(row)) {
            return false;
        }
        Header header = new Header(row);
        Map<String, int[]> found = new LinkedHashMap<>();
        block.columns.forEach((name, column) ->
                found.put(name, header.find(name.isEmpty() ? block.header.row().cell(column) : name)));
        if (header.titles().size() < 2
                || found.values().stream().anyMatch(columns -> columns.length != 1)
                || (header.first(TimeSearch.TIME_TITLE) < 0
                        && !row.cell(0).equals(block.header.row().cell(0)))) {
            return false;
        }
        data.compareTitles(block, header, found);
        begin(new Block(header, found, List.of(), options).timedLike(block));
        return true;
    }

    private void passOtherTable(Row row, Row title) {
        TimeColumns times = block.times();
        if (!beginsAt(row)
                && times != null
                && block.hasNumber(row)
                && times.parser.apply(row.cell(times.column)) != null
                && !layout.preamble().stream().anyMatch(above -> above.cells().equals(title.cells()))) {
            data.warnOnce(
                    base + title.line(),
                    "another table begins here, without the column that is read. Its rows are left out.");
        }
    }

    private void addToBlock(Row row) {
        if (!block.isWanted(row)) {
            data.passOver(block, row);
            Optional.ofNullable(block.times()).ifPresent(times -> times.pass(row));
            return;
        }
        RowTime time = options.isTimed() ? block.time(row) : null;
        if (options.isTimed() ? time == null : !hasValues(row) || isTotal(row)) {
            passOver(row);
            return;
        } else if (firstRowWithoutData != null) {
            throw mistake(firstRowWithoutData);
        } else if (layout.weather() == null
                && row.cells().size() > block.header.width()
                && IntStream.range(block.header.width(), row.cells().size())
                        .anyMatch(extra -> !row.cell(extra).isEmpty())) {
            throw new UnreadableTable(
                    row.line(),
                    "this row has " + row.cells().size() + " cells, but the header has " + block.header.width()
                            + ". Put quotes around a number that has the separator in it.");
        }
        rowsInBlock++;
        if (time != null
                && time.start().ofDay() == 0
                && isTotal(row)
                && block.anyRow(other -> block.hasNumber(other) && !isTotal(other))) {
            return;
        }
        if (options.part().block() == 0 || options.part().block() == blocks || isSideBySide()) {
            blanks.forEach(blank -> data.add(block, blank, null, base + blank.line()));
            data.add(block, row, time, base + row.line());
        }
        blanks.clear();
    }

    private static boolean isTotal(Row row) {
        return row.cells().stream()
                .anyMatch(cell -> TOTAL.matcher(cell.strip()).matches()
                        || (cell.length() < 60
                                && TOTAL.matcher(cell.strip().replaceFirst("^[\\d./ -]+", ""))
                                        .matches()));
    }

    private boolean hasValues(Row row) {
        return block.columns.values().stream()
                .anyMatch(index -> NumberColumn.isValue(row.cell(index))
                        || (index < row.cells().size()
                                && NumberColumn.isMissing(row.cell(index))
                                && (!row.cell(index).isEmpty()
                                        || row.cells().stream().anyMatch(NumberColumn::isNumber))));
    }

    private void passOver(Row row) {
        boolean numbers = block.hasNumber(row);
        TimeColumns times = block.times();
        if (rowsInBlock == 0 && !numbers) {
            data.addUnitRow(block, row);
            return;
        } else if (options.isTimed() && !numbers && (beginsAt(row) || isOtherTitle(row, times))) {
            return;
        } else if (isTotal(row)) {
            return;
        } else if (numbers
                && times != null
                && row.cell(times.column).isEmpty()
                && row.cell(times.finest()).isEmpty()) {
            data.warnOnce(
                    base + row.line(),
                    "this row has a number and no time. Such rows are taken for totals, and left out.");
            return;
        }
        // A row that has numbers, and starts like a date or comes before all others, was meant as data.
        if (numbers
                && options.isTimed()
                && (times == null || row.cell(times.column).matches("\\d.*"))) {
            throw mistake(row);
        }
        // A line of text with nothing in the other columns is a note, and may stand anywhere.
        boolean isNote = options.isTimed()
                && !numbers
                && !row.cell(0).matches("\\d.*")
                && new Header(row).titles().size() == 1;
        firstRowWithoutData = firstRowWithoutData == null && !isNote ? row : firstRowWithoutData;
    }

    private boolean isOtherTitle(Row row, @Nullable TimeColumns times) {
        Header titles = new Header(row);
        boolean isTitle = titles.titles().size() > 1
                && !RowKinds.hasDate(row)
                && ((titles.first(TimeSearch.TIME_TITLE) >= 0
                                && row.cells().stream().noneMatch(NumberColumn::isNumber))
                        || (times != null
                                && row.cell(times.column)
                                        .equals(block.header.row().cell(times.column))
                                && !row.cell(times.column).isEmpty()));
        otherTable = isTitle
                        || layout.preamble().stream()
                                .anyMatch(above -> above.cells().equals(row.cells()))
                ? row
                : null;
        return otherTable != null;
    }

    private UnreadableTable mistake(Row row) {
        TimeColumns times = block.times();
        if (!options.isTimed()) {
            return new UnreadableTable(
                    row.line(),
                    "this row has no number where one is expected. Write one such as 1234.5, or remove the row.");
        } else if (times == null) {
            return new UnreadableTable(row.line(), Hints.noTime(block.header, row));
        }
        String time = times.finest() == times.column
                ? row.cell(times.column)
                : (row.cell(times.column) + " " + row.cell(times.finest())).strip();
        return new UnreadableTable(
                row.line(),
                UnreadableTable.quote(time)
                        + " is no time like those above it. Write it like 2024-03-01 13:00, or remove the row.");
    }
}
