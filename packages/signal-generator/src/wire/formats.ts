/** The commands that a CNC machine needs, by name. A dictionary is searched for the whole format string. */
export const COMMANDS = {
  identify: 'identify offset=%u count=%c',
  get_clock: 'get_clock',
  get_uptime: 'get_uptime',
  get_config: 'get_config',
  allocate_oids: 'allocate_oids count=%c',
  finalize_config: 'finalize_config crc=%u',
  emergency_stop: 'emergency_stop',
  clear_shutdown: 'clear_shutdown',
  reset: 'reset',
  config_reset: 'config_reset',
  config_stepper: 'config_stepper oid=%c step_pin=%c dir_pin=%c invert_step=%c step_pulse_ticks=%u',
  reset_step_clock: 'reset_step_clock oid=%c clock=%u',
  set_next_step_dir: 'set_next_step_dir oid=%c dir=%c',
  queue_step: 'queue_step oid=%c interval=%u count=%hu add=%hi',
  stepper_get_position: 'stepper_get_position oid=%c',
  stepper_stop_on_trigger: 'stepper_stop_on_trigger oid=%c trsync_oid=%c',
  config_trsync: 'config_trsync oid=%c',
  trsync_start: 'trsync_start oid=%c report_clock=%u report_ticks=%u expire_reason=%c',
  trsync_set_timeout: 'trsync_set_timeout oid=%c clock=%u',
  trsync_trigger: 'trsync_trigger oid=%c reason=%c',
  config_endstop: 'config_endstop oid=%c pin=%c pull_up=%c',
  endstop_home:
    'endstop_home oid=%c clock=%u sample_ticks=%u sample_count=%c rest_ticks=%u pin_value=%c trsync_oid=%c trigger_reason=%c',
  endstop_query_state: 'endstop_query_state oid=%c',
  config_digital_out: 'config_digital_out oid=%c pin=%u value=%c default_value=%c max_duration=%u',
  update_digital_out: 'update_digital_out oid=%c value=%c',
  queue_digital_out: 'queue_digital_out oid=%c clock=%u on_ticks=%u',
  set_digital_out_pwm_cycle: 'set_digital_out_pwm_cycle oid=%c cycle_ticks=%u',
  set_digital_out: 'set_digital_out pin=%u value=%c',
  config_pwm_out: 'config_pwm_out oid=%c pin=%u cycle_ticks=%u value=%hu default_value=%hu max_duration=%u',
  queue_pwm_out: 'queue_pwm_out oid=%c clock=%u value=%hu',
  set_pwm_out: 'set_pwm_out pin=%u cycle_ticks=%u value=%hu',
  config_buttons: 'config_buttons oid=%c button_count=%c',
  buttons_add: 'buttons_add oid=%c pos=%c pin=%u pull_up=%c',
  buttons_query: 'buttons_query oid=%c clock=%u rest_ticks=%u retransmit_count=%c invert=%c',
  buttons_ack: 'buttons_ack oid=%c count=%c',
  config_counter: 'config_counter oid=%c pin=%u pull_up=%c',
  query_counter: 'query_counter oid=%c clock=%u poll_ticks=%u sample_ticks=%u',
} as const;

/** What a board sends in answer to them, or unasked. */
export const RESPONSES = {
  identify_response: 'identify_response offset=%u data=%.*s',
  clock: 'clock clock=%u',
  uptime: 'uptime high=%u clock=%u',
  stats: 'stats count=%u sum=%u sumsq=%u',
  starting: 'starting',
  config: 'config is_config=%c crc=%u is_shutdown=%c move_count=%hu',
  shutdown: 'shutdown clock=%u static_string_id=%hu',
  is_shutdown: 'is_shutdown static_string_id=%hu',
  stepper_position: 'stepper_position oid=%c pos=%i',
  trsync_state: 'trsync_state oid=%c can_trigger=%c trigger_reason=%c clock=%u',
  endstop_state: 'endstop_state oid=%c homing=%c next_clock=%u pin_value=%c',
  buttons_state: 'buttons_state oid=%c ack_count=%c state=%*s',
  counter_state: 'counter_state oid=%c next_clock=%u count=%u count_clock=%u',
} as const;

export type CommandName = keyof typeof COMMANDS;
export type ResponseName = keyof typeof RESPONSES;

/** The only ids that are the same in every firmware. */
export const IDENTIFY_ID = 1;
export const IDENTIFY_RESPONSE_ID = 0;
