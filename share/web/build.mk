# Makes stab.html in the current folder, with its parts in web/. It is for GNU make, and `top` is the
# root of the source.
web := $(top)/share/web
version := $(shell sed -n 's/^AC_INIT(\[stab\], \[\(.*\)\])/\1/p' $(top)/configure.ac)

sources := $(filter-out %/base/memory.c $(top)/src/terminal/%, \
  $(wildcard $(top)/src/*/*.c $(top)/src/web/libraries/*.c))
objects := $(sources:$(top)/src/%.c=web/%.o)
data := $(notdir $(wildcard $(top)/share/*.stab $(top)/share/*.tsv)) examples export help lessons problems

# These may be running when memory_rest collects; see src/web/memory.c.
level = -O2
$(filter-out web/web/memory.o web/web/libraries/%, \
  $(filter web/session/% web/claims/% web/lessons/% web/marking/% web/commands/% web/web/%,$(objects))) \
  web/base/problem.o web/machine/run.o web/machine/reduce.o: level = -O0

# Debian's emscripten does not find its own JavaScript parser otherwise.
export NODE_PATH := $(if $(filter /usr/bin/emcc /bin/emcc,$(shell command -v emcc)),/usr/share/nodejs,$(NODE_PATH))

stab.html: web/core.js $(wildcard $(web)/* $(top)/share/export/*)
	$(web)/pack.sh web/core.js web/core.wasm >$@.new
	mv $@.new $@

link = --no-entry -o $@ $(objects) --js-library $(web)/imports.js \
  $(foreach name,$(data),--embed-file $(top)/share/$(name)@/share/$(name)) \
  -sMODULARIZE -sEXPORT_NAME=makeCore -sENVIRONMENT=worker -sWASM_BIGINT -sDYNAMIC_EXECUTION=0 \
  -sALLOW_MEMORY_GROWTH -sINITIAL_MEMORY=32MB -sMAXIMUM_MEMORY=2GB -sTOTAL_STACK=16MB \
  -sEXPORTED_FUNCTIONS=_web_request,_malloc,_free -sEXPORTED_RUNTIME_METHODS=FS,ENV,UTF8ToString

# Some packages of emscripten come with a binaryen that is too old for it, and -O1 does without that.
web/core.js: $(objects) $(web)/imports.js $(shell find $(data:%=$(top)/share/%))
	emcc -O2 $(link) || { echo 'linking again, without binaryen' >&2; emcc -O1 $(link); }

# The objects of one version cannot be linked by another.
compiler := web/emcc-$(shell emcc -dumpversion)
$(compiler):
	mkdir -p web
	rm -f web/emcc-*
	touch $@

# The source names its constants with enums, which a newer clang would not let it mix with doubles.
web/%.o: $(top)/src/%.c $(web)/build.mk $(compiler)
	@mkdir -p $(@D)
	emcc -std=c11 $(level) -mbulk-memory -msign-ext -mnontrapping-fptoint \
	  -Wall -Wextra -Wconversion $(WERROR) -MMD -MP -D_GNU_SOURCE \
	  -I$(top)/src -I$(top)/src/web/libraries -DPACKAGE_VERSION='"$(version)"' \
	  -DSTAB_DATA_FOLDER='"/share"' -c -o $@ $<

-include $(objects:.o=.d)
