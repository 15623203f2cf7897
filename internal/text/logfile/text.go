package logfile

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// readText returns all of r as UTF-8, with lines that end in LF or CRLF.
func readText(r io.Reader) (string, error) {
	text, err := readAll(r, MaxBytes)
	if err != nil {
		return "", err
	}
	if strings.HasPrefix(text, "PK\x03\x04") || strings.HasPrefix(text, "\xd0\xcf\x11\xe0") || strings.HasPrefix(text, "\x1f\x8b") {
		return "", errors.New("the file is a workbook or an archive, not text; save it as CSV")
	}
	text, err = decode(text)
	if err != nil {
		return "", err
	}
	text = strings.TrimLeft(text, "\ufeff")
	text = strings.TrimRight(text, "\x1a") // the end of a file under DOS
	if strings.Contains(text, "\r") && strings.Count(text, "\r") != strings.Count(text, "\r\n") {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	if strings.Count(strings.TrimSuffix(text, "\n"), "\n") >= MaxLines {
		return "", fmt.Errorf("the file has over %d lines, which is the limit", MaxLines)
	}
	return text, nil
}

var errTooLarge = fmt.Errorf("the file is over %d MiB, which is the limit", MaxBytes>>20)

// readAll stops as soon as the file or one of its lines is too long.
func readAll(r io.Reader, mostBytes int) (string, error) {
	size := sizeOf(r)
	if size > int64(mostBytes) {
		return "", errTooLarge
	}
	var full []string // the parts before this one; they are joined once, at the end
	var part strings.Builder
	part.Grow(int(max(size, 0)))
	all := func() string { return strings.Join(append(full, part.String()), "") }
	const patience = 100 // reads of nothing in a row, as in package bufio
	buffer := make([]byte, 32<<10)
	for total, inLine, idle := 0, 0, 0; idle < patience; idle++ {
		n, err := r.Read(buffer)
		chunk := buffer[:n]
		if n > 0 {
			idle = 0
		}
		total += n
		if total > mostBytes {
			return "", errTooLarge
		}
		end := bytes.IndexAny(chunk, "\r\n")
		if end < 0 {
			end = n
		}
		inLine += end
		if inLine > maxLine {
			return "", &lineError{line: strings.Count(all(), "\n") + 1, cause: fmt.Errorf("the line is over %d MiB long, which is the limit", maxLine>>20)}
		}
		if end < n {
			inLine = n - 1 - bytes.LastIndexAny(chunk, "\r\n")
		}
		if part.Len()+n > part.Cap() {
			full = append(full, part.String())
			part.Reset()
			part.Grow(len(buffer))
		}
		part.Write(chunk)
		if errors.Is(err, io.EOF) {
			return all(), nil
		}
		if err != nil {
			return "", fmt.Errorf("reading the file: %w", err)
		}
	}
	return "", fmt.Errorf("reading the file: %w", io.ErrNoProgress)
}

// sizeOf returns the size of a file or a buffer, and 0 for any other reader.
func sizeOf(r io.Reader) int64 {
	switch r := r.(type) {
	case interface{ Len() int }:
		return int64(r.Len())
	case fs.File:
		if info, err := r.Stat(); err == nil {
			return info.Size()
		}
	}
	return 0
}

// decode turns UTF-16 or Windows-1252, which includes the letters of Latin-1, into UTF-8.
func decode(text string) (string, error) {
	// Without a mark, UTF-16 shows in its digits and separators, which have a 0 for their high byte.
	head := text[:min(len(text), 1024)]
	var zeros [2]int
	for i := range len(head) {
		if head[i] == 0 {
			zeros[i%2]++
		}
	}
	quarter := len(head) / 4
	switch {
	case strings.HasPrefix(text, "\xff\xfe"), zeros[1]-zeros[0] > quarter:
		return fromUTF16([]byte(text), binary.LittleEndian)
	case strings.HasPrefix(text, "\xfe\xff"), zeros[0]-zeros[1] > quarter:
		return fromUTF16([]byte(text), binary.BigEndian)
	case utf8.ValidString(text):
		return text, nil
	}
	return fromWindows(text), nil
}

func fromUTF16(raw []byte, order binary.ByteOrder) (string, error) {
	if len(raw)%2 != 0 {
		return "", errors.New("the file is UTF-16, but ends in the middle of a character")
	}
	var out strings.Builder
	out.Grow(len(raw) / 2)
	for i := 0; i < len(raw); i += 2 {
		r := rune(order.Uint16(raw[i:]))
		if utf16.IsSurrogate(r) && i+2 < len(raw) {
			pair := utf16.DecodeRune(r, rune(order.Uint16(raw[i+2:])))
			if pair != utf8.RuneError {
				r, i = pair, i+2
			}
		}
		out.WriteRune(r)
	}
	return out.String(), nil
}

// windows has the characters 0x80 to 0x9f of Windows-1252. The others have their numbers in Unicode.
var windows = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// fromWindows keeps what is UTF-8 already, since a file that was added to may be of both kinds.
func fromWindows(text string) string {
	var out strings.Builder
	out.Grow(len(text))
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		if r == utf8.RuneError && size == 1 {
			r = rune(text[0])
			if r < 0xa0 {
				r = windows[r-0x80]
			}
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}
