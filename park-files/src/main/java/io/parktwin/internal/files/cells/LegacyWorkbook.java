package io.parktwin.internal.files.cells;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.poi.EncryptedDocumentException;
import org.apache.poi.hssf.OldExcelFormatException;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;

/** The sheets of an .xls file as rows of text, in the spellings of {@link Workbook}. */
final class LegacyWorkbook {
    /** It is held in memory, at about ten times its size. */
    private static final int MOST_MEGABYTES = 24;

    private LegacyWorkbook() {}

    static List<Sheet> sheets(Source source) throws IOException {
        try (HSSFWorkbook book =
                new HSSFWorkbook(new ByteArrayInputStream(source.bytes("an .xls workbook", MOST_MEGABYTES)))) {
            return IntStream.range(0, book.getNumberOfSheets())
                    .mapToObj(book::getSheetAt)
                    .map(LegacyWorkbook::sheet)
                    .toList();
        } catch (EncryptedDocumentException e) {
            throw UnreadableTable.looksLike("a workbook with a password. Save it without one");
        } catch (OldExcelFormatException e) {
            throw UnreadableTable.looksLike("a workbook of Excel 95 or earlier. Save it as .xlsx or as CSV");
        } catch (IOException | IllegalArgumentException e) {
            throw UnreadableTable.looksLike("an old office document that is damaged or is no workbook ("
                    + e.getMessage() + "). Save it as .xlsx or as CSV");
        }
    }

    private static Sheet sheet(HSSFSheet sheet) {
        return new Sheet(
                sheet.getSheetName(),
                new Cells(
                        () -> IntStream.rangeClosed(0, sheet.getLastRowNum())
                                .mapToObj(sheet::getRow)
                                .filter(Objects::nonNull)
                                .map(row -> new Row(
                                        row.getRowNum() + 1,
                                        IntStream.range(0, row.getLastCellNum())
                                                .mapToObj(column -> text(row.getCell(column)))
                                                .toList())),
                        false,
                        -1,
                        ""));
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null) {
            return "";
        }
        return switch (cell.getCellType() == CellType.FORMULA
                ? cell.getCachedFormulaResultType()
                : cell.getCellType()) {
            case NUMERIC ->
                DateUtil.isCellDateFormatted(cell)
                        ? Workbook.time(cell.getNumericCellValue(), cell::getLocalDateTimeCellValue)
                        : number(cell.getNumericCellValue());
            case STRING -> cell.getStringCellValue();
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> "#N/A";
            default -> "";
        };
    }

    private static String number(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e18
                ? String.valueOf((long) value)
                : Cells.number(BigDecimal.valueOf(value));
    }
}
