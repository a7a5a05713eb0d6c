#include "base/file.h"

#include "base/encoding.h"
#include "base/text.h"

#include <errno.h>
#include <libgen.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_read_up_to(TALLOC_CTX *owner, const char *path, size_t limit, struct bytes *content,
                     struct problem *problem)
{
	FILE *file = fopen(path, "rbe");

	if (!file)
		return PROBLEM(problem, "%s: %s", path, strerror(errno));

	struct buffer *buffer = buffer_new(owner);
	uint8_t block[BUFSIZ];

	while (buffer->size <= limit && !feof(file) && !ferror(file))
		buffer_add(buffer, (struct bytes){ block, fread(block, 1, sizeof(block), file) });

	const int error = ferror(file) ? errno : 0;

	fclose(file);
	if (error)
		return PROBLEM(problem, "%s: %s", path, strerror(error));
	if (buffer->size > limit)
		return PROBLEM(problem, "%s: larger than the limit of %zu bytes", path, limit);
	*content = buffer_bytes(buffer);
	return true;
}

bool file_read(TALLOC_CTX *owner, const char *path, struct bytes *content, struct problem *problem)
{
	return file_read_up_to(owner, path, FILE_SIZE_LIMIT, content, problem);
}

bool file_read_text(TALLOC_CTX *owner, const char *path, struct bytes *content, struct problem *problem)
{
	enum encoding_basis basis = ENCODING_CERTAIN;

	return file_read(owner, path, content, problem) &&
	       (bytes_to_utf8(owner, content, &basis, problem) || PROBLEM_IN(problem, "%s", path));
}

static bool write_in_place(const char *path, const struct file_writer *writer)
{
	/* One that is there already may be a link to some other file. */
	FILE *file = fopen(path, "wbxe");

	if (!file && errno == EEXIST && unlink(path) == 0)
		file = fopen(path, "wbxe");

	if (!file)
		return false;
	writer->write(writer, file);

	const bool written = !ferror(file);

	return fclose(file) == 0 && written;
}

bool file_write_by(const char *path, const struct file_writer *writer, struct problem *problem)
{
	char *draft = text_format(NULL, "%s.part", path);
	const bool written = write_in_place(draft, writer) && rename(draft, path) == 0;

	if (!written) {
		problem_set(problem, "cannot write %s: %s", path, strerror(errno));
		unlink(draft);
	}
	talloc_free(draft);
	return written;
}

struct bytes_writer {
	struct file_writer writer;
	struct bytes content;
};

static void write_bytes(const struct file_writer *writer, FILE *out)
{
	const struct bytes content = OWNER_OF(writer, const struct bytes_writer, writer)->content;

	if (content.size)
		fwrite(content.data, 1, content.size, out);
}

bool file_write(const char *path, struct bytes content, struct problem *problem)
{
	return file_write_by(path, &(struct bytes_writer){ { write_bytes }, content }.writer, problem);
}

bool file_exists(const char *path)
{
	return access(path, F_OK) == 0;
}

bool folder_create(const char *path, struct problem *problem)
{
	char *partial = text_format(NULL, "%s/", path);
	struct stat status;
	int error = *path ? 0 : ENOENT;

	for (char *slash = strchr(partial + 1, '/'); slash && !error; slash = strchr(slash + 1, '/')) {
		*slash = '\0';
		if (mkdir(partial, ACCESSPERMS) != 0 && errno != EEXIST)
			error = errno;
		*slash = '/';
	}
	if (!error && stat(partial, &status) != 0)
		error = errno;
	talloc_free(partial);
	return !error || PROBLEM(problem, "cannot create the folder %s: %s", path, strerror(error));
}

char *path_beside_program(TALLOC_CTX *owner, const char *name)
{
	char program[PATH_MAX] = "";

	if (readlink("/proc/self/exe", program, sizeof(program) - 1) < 0)
		return text_copy(owner, name);
	return text_format(owner, "%s/%s", dirname(program), name);
}

char *path_of_data(TALLOC_CTX *owner, const char *name)
{
	char *built = path_beside_program(owner, name);

	return file_exists(built)
	               ? built
	               : path_beside_program(owner, text_format(owner, "../share/mgcftest/%s", name));
}

const char *path_beside(TALLOC_CTX *owner, const char *file, const char *name)
{
	const char *slash = strrchr(file, '/');

	return *name == '/' || !slash ? name : text_format(owner, "%.*s/%s", (int)(slash - file), file, name);
}
