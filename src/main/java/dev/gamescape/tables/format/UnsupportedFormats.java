package dev.gamescape.tables.format;

import dev.gamescape.base.BadInputException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Names a file that is in no format that Gamescape reads, and says how to convert it. */
public final class UnsupportedFormats {
    private static final String TO_CSV = "save the table as CSV";
    private static final String TO_NUMPY = "save the array with numpy.save";
    private static final String UNPACK = "unpack it first";

    /** A format, by a pattern for the file's first bytes, read as Latin-1. */
    private record Format(Pattern start, String name, String advice) {
        Format(String start, String name, String advice) {
            this(Pattern.compile(start, Pattern.DOTALL), name, advice);
        }
    }

    private static final String TEXT = "(?i)(\\xEF\\xBB\\xBF)?\\s*+";
    private static final String ZIP = "PK\\x03\\x04";
    private static final List<Format> FORMATS = List.of(
            new Format("\\xD0\\xCF\\x11\\xE0", "an .xls file or an encrypted workbook", "save it as .xlsx or CSV"),
            new Format("PAR1\\x15", "a Parquet file", TO_CSV),
            new Format("(ARROW1|FEA1)\\x00", "an Arrow or Feather file", TO_CSV),
            new Format("\\x89HDF", "an HDF5 file", TO_NUMPY),
            new Format("MATLAB [57]\\.[0-9] MAT-file", "a MATLAB file", TO_CSV),
            new Format("SQLite format 3\\x00", "an SQLite database", TO_CSV),
            new Format("RD[XA][23]\\n|X\\n\\x00\\x00\\x00[\\x02\\x03]", "an R data file", TO_CSV),
            new Format("\\x1F\\x8B", "a gzip file", UNPACK),
            new Format("BZh[1-9]1AY", "a bzip2 file", UNPACK),
            new Format("\\xFD7zXZ", "an xz file", UNPACK),
            new Format("\\x28\\xB5\\x2F\\xFD", "a Zstandard file", UNPACK),
            new Format("7z\\xBC\\xAF", "a 7-Zip archive", UNPACK),
            new Format("Rar!\\x1A", "a RAR archive", UNPACK),
            new Format(".{257}ustar[\\x00 ]", "a tar archive", UNPACK),
            new Format("%PDF-", "a PDF document", TO_CSV),
            new Format("\\x89PNG|\\xFF\\xD8\\xFF|GIF8[79]a|RIFF.{4}WEBP", "an image", TO_CSV),
            new Format(".{2,4}\\x00{4}\\{\"", "a safetensors file", TO_NUMPY),
            new Format("\\x80\\x02\\x8A\\x0Al\\xFC|" + ZIP + ".{26}[^/]{1,99}/data\\.pkl", "a PyTorch file", TO_NUMPY),
            new Format(ZIP + ".{26}mimetype.{0,40}opendocument", "an OpenDocument file", "save it as .xlsx or CSV"),
            new Format(
                    "(\\(dp[01]\\n|\\}q[\\x00\\x01]|cnumpy\\._?core)",
                    "a pickle of protocol 0 or 1",
                    "save it again with protocol 2 or later"),
            new Format("version https://git-lfs", "a Git LFS pointer", "fetch the file itself with git lfs pull"),
            new Format(TEXT + "<(!doctype html|html|table|div|head|body)[\\s>]", "an HTML page", TO_CSV),
            new Format(TEXT + "<\\?xml\\s", "an XML file", TO_CSV),
            new Format(TEXT + "\\\\(begin\\{|documentclass)", "LaTeX", TO_CSV),
            new Format(TEXT + "\\{\\\\rtf", "an RTF document", TO_CSV));

    private UnsupportedFormats() {}

    /** Refuses a file whose name or first bytes show such a format. */
    public static void refuseKnown(String name, byte[] bytes) {
        if (name.matches("(?i).*\\.(ya?ml|toml)")) {
            throw refusal(name, name.matches("(?i).*toml") ? "TOML" : "YAML", "save the table as JSON or CSV");
        }
        String start = new String(bytes, 0, Math.min(bytes.length, 512), StandardCharsets.ISO_8859_1);
        for (Format format : FORMATS) {
            if (format.start.matcher(start).lookingAt()) {
                throw refusal(name, format.name, format.advice);
            }
        }
    }

    /** The refusal of a ZIP archive that is no workbook, or of a workbook that is not whole. */
    static BadInputException ofArchive(String name, byte[] bytes) {
        String all = new String(bytes, StandardCharsets.ISO_8859_1);
        if (all.contains("word/document.xml")) {
            return refusal(name, "a Word document", TO_CSV);
        }
        if (all.contains("xl/workbook.bin")) {
            return refusal(name, "an .xlsb workbook", "save it as .xlsx or CSV");
        }
        return all.contains("xl/") || all.contains("[Content_Types]") || all.contains("docProps/") || bytes.length < 100
                ? new BadInputException(name + ": not a whole .xlsx workbook; it is cut off or damaged")
                : refusal(name, "a ZIP archive", UNPACK);
    }

    /** Why text could not be read, where that is its format and no fault in one line. */
    public static Optional<BadInputException> ofText(String name, String text) {

        long controls = text.chars()
                .limit(1000)
                .filter(letter -> letter < ' ' && !Character.isWhitespace(letter))
                .count();
        return controls > 3 && 20 * controls > Math.min(1000, text.length())
                ? Optional.of(refusal(name, "binary data of an unknown kind", TO_CSV))
                : Optional.empty();
    }

    private static BadInputException refusal(String name, String format, String advice) {
        return new BadInputException(name + ": this is " + format + ", which Gamescape does not read; " + advice);
    }
}
