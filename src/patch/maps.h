/* A patch's list of maps. */
#pragma once

#include "patch/patch.h"

/* If `address` is /map/NAME/KEY for a valid KEY and a name that is new, makes that map. */
bool maps_make_for(Patch *patch, const char *address, Error *error);
/* Adds a map with the defaults. Returns its index, or -1. */
int maps_add(Patch *patch, const char *name, Error *error);
void maps_remove(Patch *patch, int map);
/* Returns the map's index, or -1. */
int maps_find(const Patch *patch, const char *name);
/* The address /map/NAME/KEY of that map. */
Ref maps_ref(int map, const char *key);
/* Returns whether it turns a knob or fires an action, rather than modulating. */
bool maps_is_control(const Patch *patch, int map);
bool maps_is_control_named(const Patch *patch, const char *name);
