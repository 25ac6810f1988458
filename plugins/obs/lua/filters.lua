-- Every filter is one shader, and a table of its uniforms for each choice of settings.

local function register_filter(filter)
  local definition = { id = filter.id, type = obs.OBS_SOURCE_TYPE_FILTER, output_flags = obs.OBS_SOURCE_VIDEO }
  add_menus(definition, filter.menus)

  definition.get_name = function()
    return filter.name
  end

  definition.update = function(instance, settings)
    instance.uniforms = filter.uniforms[chosen(filter.menus, settings)]
  end

  definition.create = function(settings, source)
    local instance = { source = source }
    definition.update(instance, settings)
    return instance
  end

  definition.get_width = function(instance)
    return obs.obs_source_get_base_width(obs.obs_filter_get_target(instance.source))
  end

  definition.get_height = function(instance)
    return obs.obs_source_get_base_height(obs.obs_filter_get_target(instance.source))
  end

  definition.video_render = function(instance)
    local effect = instance.uniforms and load_effect(filter.id)
    if not effect then
      obs.obs_source_skip_video_filter(instance.source)
      return
    end
    if not obs.obs_source_process_filter_begin(instance.source, obs.GS_RGBA, obs.OBS_NO_DIRECT_RENDERING) then
      return
    end

    local width, height = definition.get_width(instance), definition.get_height(instance)
    -- A float cannot count for long, so the seconds start again when both television rates have made whole cycles.
    set_uniform(effect, "size", width, height, obs.obs_get_video_frame_time() / 1e9 % 160.16, 0)
    for name, values in pairs(instance.uniforms) do
      set_uniform(effect, name, unpack(values))
    end
    obs.obs_source_process_filter_end(instance.source, effect, width, height)
  end

  obs.obs_register_source(definition)
end

for _, filter in ipairs(catalogue.filters) do
  register_filter(filter)
end
