# Links the adapter with the objects from which DynMatch's own binary was linked:
#
#   git clone https://github.com/DynGraphLab/DynMatch /somewhere/DynMatch
#   make DYNMATCH=/somewhere/DynMatch
#
# Both programs land in $(DYNMATCH)/build: `adapter` and `dynmatch`.

BUILD = $(DYNMATCH)/build
FOLDERS = . app lib lib/algorithms lib/data_structure lib/tools extern extern/argtable3-3.0.3 \
	extern/sparsehash/src

$(BUILD)/adapter: adapter.cpp $(BUILD)/dynmatch
	$(CXX) -std=c++17 -O2 -DNDEBUG -w $(FOLDERS:%=-I$(DYNMATCH)/%) -o $@ $< \
		$$(find $(BUILD)/CMakeFiles/libmatch.dir -name '*.o')

$(BUILD)/dynmatch:
	$(if $(DYNMATCH),,$(error Name the checkout: make DYNMATCH=/somewhere/DynMatch))
	cmake -S $(DYNMATCH) -B $(BUILD)
	cmake --build $(BUILD) --target dynmatch
