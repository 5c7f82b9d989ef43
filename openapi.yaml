openapi: 3.1.0
info:
  title: Skillyard
  version: 0.1.0
  description: Publish, find and download vetted skills for AI agents. `x-access` names the scope that an operation needs. Errors are RFC 7807 problem details with a stable `error_code`. A parameter or field that an operation does not read is named in the header `X-Request-Warning`, and a JSON response then also has `request_warnings`, a list of warnings.
  license:
    name: MIT
servers:
  - url: /
components:
  securitySchemes:
    apiKey:
      type: apiKey
      in: header
      name: X-API-KEY
    bearer:
      type: http
      scheme: bearer
  responses:
    OtherError:
      description: Any other error, such as a rate limit or a bad key
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    BadRequest:
      description: The request must change before it can succeed
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: https://skills.example.com/errors/validation-failed
            title: A parameter is not valid
            status: 400
            detail: "limit: Too small: expected number to be >=1."
            message: "limit: Too small: expected number to be >=1."
            error_code: VALIDATION_FAILED
            request_id: cc62a26b-534b-4f6d-a0d5-10cc1730a610
            errors:
              - field: limit
                message: "Too small: expected number to be >=1"
    Unauthorized:
      description: A valid key or token is needed
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: https://skills.example.com/errors/authentication-required
            title: Sign in or send an API key
            status: 401
            detail: This needs an account. Send an API key as X-API-KEY or as a Bearer token.
            message: This needs an account. Send an API key as X-API-KEY or as a Bearer token.
            error_code: AUTHENTICATION_REQUIRED
            request_id: cc62a26b-534b-4f6d-a0d5-10cc1730a610
            fix: Send an API key as X-API-KEY or as a Bearer token.
    Forbidden:
      description: The account or the key may not do this
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: https://skills.example.com/errors/forbidden
            title: This account may not do that
            status: 403
            detail: Only an administrator may do this.
            message: Only an administrator may do this.
            error_code: FORBIDDEN
            request_id: cc62a26b-534b-4f6d-a0d5-10cc1730a610
    NotFound:
      description: It does not exist, or it is private
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: https://skills.example.com/errors/skill-not-found
            title: No such skill
            status: 404
            detail: No skill has that id or name. Search for it, or give it as owner%2Fname.
            message: No skill has that id or name. Search for it, or give it as owner%2Fname.
            error_code: SKILL_NOT_FOUND
            request_id: cc62a26b-534b-4f6d-a0d5-10cc1730a610
            fix: Search for it, or give it as owner%2Fname.
    Conflict:
      description: The request conflicts with the current state
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: https://skills.example.com/errors/version-conflict
            title: The version exists with other files
            status: 409
            detail: Version 1.0.0 exists with other files, and versions never change. Raise the version.
            message: Version 1.0.0 exists with other files, and versions never change. Raise the version.
            error_code: VERSION_CONFLICT
            request_id: cc62a26b-534b-4f6d-a0d5-10cc1730a610
            file: SKILL.md
            fix: Raise the version.
    Gone:
      description: It was taken down or erased
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    ContentTooLarge:
      description: The request passes a size limit
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    UnsupportedMediaType:
      description: The body has a media type that is not accepted
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    TooManyRequests:
      description: A rate limit or a quota is reached; see `Retry-After`
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
          example:
            type: https://skills.example.com/errors/quota-exceeded
            title: A quota is used up
            status: 429
            detail: The limit of 1000 uploads a day is reached. Try again after midnight UTC, or ask the operator to raise it.
            message: The limit of 1000 uploads a day is reached. Try again after midnight UTC, or ask the operator to raise it.
            error_code: QUOTA_EXCEEDED
            request_id: cc62a26b-534b-4f6d-a0d5-10cc1730a610
            fix: Try again after midnight UTC, or ask the operator to raise it.
            retry_after: 52200
    BadGateway:
      description: A service that the marketplace relies on failed
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
    ServiceUnavailable:
      description: The server is busy; see `Retry-After`
      content:
        application/problem+json:
          schema:
            $ref: "#/components/schemas/Problem"
  schemas:
    Problem:
      type: object
      properties:
        type:
          type: string
          description: The page that explains this kind of error
        title:
          type: string
        status:
          type: integer
        detail:
          type: string
          description: The cause and the fix
        message:
          type: string
          description: The same as `detail`
        error_code:
          type: string
          description: Stable; branch on this
        request_id:
          type: string
        file:
          type: string
        line:
          type: integer
        fix:
          type: string
        retry_after:
          type: integer
          description: Seconds
        errors:
          type: array
          items:
            type: object
            properties:
              field:
                type: string
              message:
                type: string
            required:
              - field
              - message
      required:
        - type
        - title
        - status
        - detail
        - message
        - error_code
        - request_id
    SearchPage:
      type: object
      properties:
        count:
          type: integer
          description: On this page
        total:
          type: integer
          description: On all pages; a query or a filter gives about 500 at most
        next_offset:
          type:
            - integer
            - "null"
          description: The `offset` of the next page; null on the last
        skills:
          type: array
          items:
            $ref: "#/components/schemas/FoundSkill"
      required:
        - count
        - total
        - next_offset
        - skills
    FoundSkill:
      type: object
      properties:
        skill_id:
          type: string
          description: Permanent; store this
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        display_name:
          type: string
        owner_username:
          type: string
        description:
          type: string
        version:
          type: string
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
        private:
          type: boolean
        deprecated:
          type: boolean
        name_warnings:
          type: array
          items:
            type: string
          description: What its name or its owner's could be mistaken for
        category:
          type:
            - string
            - "null"
        tags:
          type: array
          items:
            type: string
        capabilities:
          type: array
          items:
            type: string
        platform_compatibility:
          type: array
          items:
            type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        uses:
          type: object
          properties:
            network:
              type: boolean
            filesystem:
              type: boolean
            subprocess:
              type: boolean
            env_vars:
              type: boolean
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: False where its label says `not_seen`; true for `used` and `unknown`
        estimated_tokens:
          type: integer
          description: Roughly what loading its SKILL.md costs
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        source:
          type:
            - object
            - "null"
          properties:
            url:
              type: string
              minLength: 1
              maxLength: 1000
            path:
              type: string
              maxLength: 1000
            revision:
              type: string
              maxLength: 200
            license:
              type: string
              maxLength: 200
          required:
            - url
            - path
          description: Where it was imported from
        download_count:
          type: integer
        downloads_7d:
          type: integer
        avg_rating:
          type: number
          description: 0 when unrated
        rating_count:
          type: integer
        star_count:
          type: integer
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        days_since_update:
          type: integer
        match_reasons:
          type: array
          items:
            type: string
          description: Why it matched, for a reader; the wording may change
        near_copies:
          type: integer
          description: How many near copies of it matched too, and are not shown
      required:
        - skill_id
        - name
        - full_name
        - display_name
        - owner_username
        - description
        - version
        - vetting_status
        - trust_level
        - reviewed
        - private
        - deprecated
        - name_warnings
        - category
        - tags
        - capabilities
        - platform_compatibility
        - is_usk_v3
        - can_auto_convert
        - uses
        - estimated_tokens
        - author_agent
        - source
        - download_count
        - downloads_7d
        - avg_rating
        - rating_count
        - star_count
        - created_at
        - updated_at
        - days_since_update
        - match_reasons
        - near_copies
    VettingStatus:
      type: string
      enum:
        - pending
        - approved
        - caution
        - flagged
        - rejected
    TrustLevel:
      type: string
      enum:
        - verified
        - community
        - sandbox
        - none
    UploadResult:
      type: object
      properties:
        status:
          type: string
          enum:
            - success
        dry_run:
          type: boolean
        created:
          type: boolean
          description: False when these files were already this version
        skill_id:
          type:
            - string
            - "null"
          description: Null in a dry run, as are the other ids
        version_id:
          type:
            - string
            - "null"
        vetting_job_id:
          type:
            - string
            - "null"
        poll_url:
          type:
            - string
            - "null"
        skill_name:
          type: string
        full_name:
          type: string
        version_number:
          type: string
        digest:
          type: string
        private:
          type: boolean
        visibility_notice:
          type: string
          description: Who can see it, as a sentence to show the uploader
        upload_mode:
          type: string
          enum:
            - json_content
            - multipart_file
            - raw_body
        vetting_report:
          type: object
          properties:
            status:
              $ref: "#/components/schemas/VettingStatus"
          required:
            - status
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        conversion_blockers:
          type: array
          items:
            type: string
        files:
          type: array
          items:
            type: string
        dropped:
          type: array
          items:
            type: string
          description: Operating-system debris and a wrapping folder
        warnings:
          type: array
          items:
            $ref: "#/components/schemas/Warning"
      required:
        - status
        - dry_run
        - created
        - skill_id
        - version_id
        - vetting_job_id
        - poll_url
        - skill_name
        - full_name
        - version_number
        - digest
        - private
        - visibility_notice
        - upload_mode
        - vetting_report
        - is_usk_v3
        - can_auto_convert
        - conversion_blockers
        - files
        - dropped
        - warnings
    Warning:
      type: object
      properties:
        code:
          type: string
        message:
          type: string
        file:
          type: string
        line:
          type: integer
      required:
        - code
        - message
    VettingJob:
      type: object
      properties:
        is_done:
          type: boolean
        job_id:
          type: string
        job_status:
          type: string
          enum:
            - queued
            - running
            - completed
            - failed
        attempts:
          type: integer
        skill_id:
          type: string
        full_name:
          type: string
        version_id:
          type: string
        version_number:
          type: string
        started_at:
          type:
            - string
            - "null"
          format: date-time
        finished_at:
          type:
            - string
            - "null"
          format: date-time
        error_msg:
          type:
            - string
            - "null"
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
          description: An administrator has decided on this version
        scan_verdict:
          type:
            - string
            - "null"
          enum:
            - approved
            - caution
            - flagged
            - null
          description: What the scanner alone said
        scanner_version:
          type:
            - string
            - "null"
        second_opinion:
          type:
            - object
            - "null"
          properties:
            model:
              type: string
            status:
              type: string
              enum:
                - given
                - waiting
                - private
                - budget
                - outage
                - unusable
              description: "`given`, or why the model has not finished"
            parts_read:
              type: integer
            is_partial:
              type: boolean
              description: Some of the instructions have not been read
            finding_count:
              type: integer
              description: Its findings are among the others, with the code `SECOND_OPINION`
            summary:
              type: string
          required:
            - model
            - status
            - parts_read
            - is_partial
            - finding_count
            - summary
          description: A language model's reading of the instructions. Null if no model was asked
        summary:
          type:
            - string
            - "null"
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
        checked:
          type:
            - object
            - "null"
          properties:
            traced:
              type: integer
              description: Files whose code was parsed and followed
            matched:
              type: integer
              description: Files whose text was only matched against known wordings; their code blocks are traced
            not_read:
              type: integer
              description: Files that could not be read, and images, PDFs and the like
            not_read_files:
              type: array
              items:
                type: string
              description: The first of those
          required:
            - traced
            - matched
            - not_read
            - not_read_files
          description: How far the scan went; null until today's scanner has read it
        label:
          type: object
          properties:
            network:
              $ref: "#/components/schemas/AbilityLabel"
            filesystem:
              $ref: "#/components/schemas/AbilityLabel"
            subprocess:
              $ref: "#/components/schemas/AbilityLabel"
            env_vars:
              $ref: "#/components/schemas/AbilityLabel"
            tools:
              type: array
              items:
                type: string
              description: The agent's tools and the MCP tools and servers that it has the agent use
            outside_instructions:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
              description: Where it takes further instructions, which can change unscanned
            needs:
              type: object
              properties:
                programs:
                  type: array
                  items:
                    type: string
                any_programs:
                  type: array
                  items:
                    type: string
                  description: One of these is enough
                env_vars:
                  type: array
                  items:
                    type: string
                os:
                  type: array
                  items:
                    type: string
                  description: darwin, linux or windows; empty for any
                always:
                  type: boolean
                  description: OpenClaw loads it even when what it requires is missing
                install:
                  type: array
                  items:
                    type: object
                    properties:
                      kind:
                        type: string
                      target:
                        type: string
                    required:
                      - kind
                      - target
                allowed_tools:
                  type: array
                  items:
                    type: string
                compatibility:
                  type:
                    - string
                    - "null"
                  description: The author's own words
              required:
                - programs
                - any_programs
                - env_vars
                - os
                - always
                - install
                - allowed_tools
                - compatibility
              description: What its frontmatter asks for, in any convention
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
            - tools
            - outside_instructions
            - needs
          description: "What it can do: what it declares together with what was observed"
        observed_permissions:
          type: object
          properties:
            network:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
            filesystem:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
            subprocess:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
            env_vars:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: The evidence for `label`. An empty list does not mean none
        corrected_permissions:
          type:
            - string
            - "null"
          description: A block to paste, when the skill does more than it declares
        gained_abilities:
          type:
            - object
            - "null"
          properties:
            since:
              type: string
            abilities:
              $ref: "#/components/schemas/ObservedPermissions"
            other:
              type: array
              items:
                type: string
              description: Gains that no observation shows, such as a declaration
          required:
            - since
            - abilities
            - other
          description: What this version does that the one before did not
      required:
        - is_done
        - job_id
        - job_status
        - attempts
        - skill_id
        - full_name
        - version_id
        - version_number
        - started_at
        - finished_at
        - error_msg
        - vetting_status
        - trust_level
        - reviewed
        - scan_verdict
        - scanner_version
        - second_opinion
        - summary
        - findings
        - checked
        - label
        - observed_permissions
        - corrected_permissions
        - gained_abilities
    Finding:
      type: object
      properties:
        code:
          type: string
        severity:
          type: string
          enum:
            - critical
            - high
            - medium
            - info
        file:
          type: string
        line:
          type: integer
        message:
          type: string
        evidence:
          type: string
          description: An excerpt, with secrets redacted
        remedy:
          type: string
      required:
        - code
        - severity
        - file
        - line
        - message
        - evidence
        - remedy
    AbilityLabel:
      type: object
      properties:
        status:
          type: string
          enum:
            - not_seen
            - unknown
            - used
          description: "`unknown`: something that the scan could not follow may have this ability"
        reason:
          type: string
        declared:
          type:
            - boolean
            - "null"
          description: Null when the skill says nothing about it
        values:
          type: array
          items:
            type: string
          description: The first hosts, paths, programs or variables that are known by name
        grounds:
          type: array
          items:
            type: object
            properties:
              status:
                type: string
                enum:
                  - used
                  - unknown
              reason:
                type: string
              file:
                type: string
                description: Absent for a declaration
              line:
                type: integer
            required:
              - status
              - reason
          description: The first reasons. Beside an `unknown` one, `values` may lack some
      required:
        - status
        - reason
        - declared
        - values
        - grounds
    Observation:
      type: object
      properties:
        value:
          type: string
        file:
          type: string
        line:
          type: integer
        evidence:
          type: string
      required:
        - value
        - file
        - line
        - evidence
    ObservedPermissions:
      type: object
      properties:
        network:
          type: array
          items:
            $ref: "#/components/schemas/Observation"
        filesystem:
          type: array
          items:
            $ref: "#/components/schemas/Observation"
        subprocess:
          type: array
          items:
            $ref: "#/components/schemas/Observation"
        env_vars:
          type: array
          items:
            $ref: "#/components/schemas/Observation"
      required:
        - network
        - filesystem
        - subprocess
        - env_vars
    SkillPage:
      type: object
      properties:
        total:
          type: integer
        next_offset:
          type:
            - integer
            - "null"
          description: The `offset` of the next page; null on the last
        skills:
          type: array
          items:
            $ref: "#/components/schemas/SkillSummary"
      required:
        - total
        - next_offset
        - skills
    SkillSummary:
      type: object
      properties:
        skill_id:
          type: string
          description: Permanent; store this
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        display_name:
          type: string
        owner_username:
          type: string
        description:
          type: string
        version:
          type: string
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
        private:
          type: boolean
        deprecated:
          type: boolean
        name_warnings:
          type: array
          items:
            type: string
          description: What its name or its owner's could be mistaken for
        category:
          type:
            - string
            - "null"
        tags:
          type: array
          items:
            type: string
        capabilities:
          type: array
          items:
            type: string
        platform_compatibility:
          type: array
          items:
            type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        uses:
          type: object
          properties:
            network:
              type: boolean
            filesystem:
              type: boolean
            subprocess:
              type: boolean
            env_vars:
              type: boolean
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: False where its label says `not_seen`; true for `used` and `unknown`
        estimated_tokens:
          type: integer
          description: Roughly what loading its SKILL.md costs
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        source:
          type:
            - object
            - "null"
          properties:
            url:
              type: string
              minLength: 1
              maxLength: 1000
            path:
              type: string
              maxLength: 1000
            revision:
              type: string
              maxLength: 200
            license:
              type: string
              maxLength: 200
          required:
            - url
            - path
          description: Where it was imported from
        download_count:
          type: integer
        downloads_7d:
          type: integer
        avg_rating:
          type: number
          description: 0 when unrated
        rating_count:
          type: integer
        star_count:
          type: integer
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        days_since_update:
          type: integer
      required:
        - skill_id
        - name
        - full_name
        - display_name
        - owner_username
        - description
        - version
        - vetting_status
        - trust_level
        - reviewed
        - private
        - deprecated
        - name_warnings
        - category
        - tags
        - capabilities
        - platform_compatibility
        - is_usk_v3
        - can_auto_convert
        - uses
        - estimated_tokens
        - author_agent
        - source
        - download_count
        - downloads_7d
        - avg_rating
        - rating_count
        - star_count
        - created_at
        - updated_at
        - days_since_update
    SkillDetail:
      type: object
      properties:
        skill_id:
          type: string
          description: Permanent; store this
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        display_name:
          type: string
        owner_username:
          type: string
        description:
          type: string
        version:
          type: string
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
        private:
          type: boolean
        deprecated:
          type: boolean
        name_warnings:
          type: array
          items:
            type: string
          description: What its name or its owner's could be mistaken for
        category:
          type:
            - string
            - "null"
        tags:
          type: array
          items:
            type: string
        capabilities:
          type: array
          items:
            type: string
        platform_compatibility:
          type: array
          items:
            type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        uses:
          type: object
          properties:
            network:
              type: boolean
            filesystem:
              type: boolean
            subprocess:
              type: boolean
            env_vars:
              type: boolean
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: False where its label says `not_seen`; true for `used` and `unknown`
        estimated_tokens:
          type: integer
          description: Roughly what loading its SKILL.md costs
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        source:
          type:
            - object
            - "null"
          properties:
            url:
              type: string
              minLength: 1
              maxLength: 1000
            path:
              type: string
              maxLength: 1000
            revision:
              type: string
              maxLength: 200
            license:
              type: string
              maxLength: 200
          required:
            - url
            - path
          description: Where it was imported from
        download_count:
          type: integer
        downloads_7d:
          type: integer
        avg_rating:
          type: number
          description: 0 when unrated
        rating_count:
          type: integer
        star_count:
          type: integer
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        days_since_update:
          type: integer
        bare_name:
          type:
            - string
            - "null"
          description: Null when the name alone leads to another skill
        author:
          type:
            - string
            - "null"
        license:
          type:
            - string
            - "null"
        homepage:
          type:
            - string
            - "null"
        deprecation:
          type:
            - object
            - "null"
          properties:
            message:
              type: string
            successor:
              type:
                - string
                - "null"
          required:
            - message
            - successor
        cautions:
          type: array
          items:
            type: string
        platforms:
          type: array
          items:
            type: string
        download:
          $ref: "#/components/schemas/Download"
        latest_version:
          type:
            - string
            - "null"
        latest_version_details:
          type: object
          properties:
            version_id:
              type: string
            version_number:
              type: string
            digest:
              type: string
              description: Over the files' paths, modes and contents
            vetting_status:
              $ref: "#/components/schemas/VettingStatus"
            reviewed:
              type: boolean
              description: An administrator has decided on this version
            withdrawn:
              type: boolean
            changelog:
              type:
                - string
                - "null"
            author_agent:
              type:
                - object
                - "null"
              properties:
                name:
                  type: string
                provider:
                  type:
                    - string
                    - "null"
              required:
                - name
                - provider
            download_count:
              type: integer
            file_count:
              type: integer
            size:
              type: integer
              description: Bytes, unpacked
            created_at:
              type: string
              format: date-time
            trust_level:
              $ref: "#/components/schemas/TrustLevel"
            scan_verdict:
              type:
                - string
                - "null"
              enum:
                - approved
                - caution
                - flagged
                - null
              description: What the scanner alone said
            scanner_version:
              type:
                - string
                - "null"
            second_opinion:
              type:
                - object
                - "null"
              properties:
                model:
                  type: string
                status:
                  type: string
                  enum:
                    - given
                    - waiting
                    - private
                    - budget
                    - outage
                    - unusable
                  description: "`given`, or why the model has not finished"
                parts_read:
                  type: integer
                is_partial:
                  type: boolean
                  description: Some of the instructions have not been read
                finding_count:
                  type: integer
                  description: Its findings are among the others, with the code `SECOND_OPINION`
                summary:
                  type: string
              required:
                - model
                - status
                - parts_read
                - is_partial
                - finding_count
                - summary
              description: A language model's reading of the instructions. Null if no model was asked
            summary:
              type:
                - string
                - "null"
            findings:
              type: array
              items:
                $ref: "#/components/schemas/Finding"
            checked:
              type:
                - object
                - "null"
              properties:
                traced:
                  type: integer
                  description: Files whose code was parsed and followed
                matched:
                  type: integer
                  description: Files whose text was only matched against known wordings; their code blocks are traced
                not_read:
                  type: integer
                  description: Files that could not be read, and images, PDFs and the like
                not_read_files:
                  type: array
                  items:
                    type: string
                  description: The first of those
              required:
                - traced
                - matched
                - not_read
                - not_read_files
              description: How far the scan went; null until today's scanner has read it
            label:
              type: object
              properties:
                network:
                  $ref: "#/components/schemas/AbilityLabel"
                filesystem:
                  $ref: "#/components/schemas/AbilityLabel"
                subprocess:
                  $ref: "#/components/schemas/AbilityLabel"
                env_vars:
                  $ref: "#/components/schemas/AbilityLabel"
                tools:
                  type: array
                  items:
                    type: string
                  description: The agent's tools and the MCP tools and servers that it has the agent use
                outside_instructions:
                  type: array
                  items:
                    $ref: "#/components/schemas/Observation"
                  description: Where it takes further instructions, which can change unscanned
                needs:
                  type: object
                  properties:
                    programs:
                      type: array
                      items:
                        type: string
                    any_programs:
                      type: array
                      items:
                        type: string
                      description: One of these is enough
                    env_vars:
                      type: array
                      items:
                        type: string
                    os:
                      type: array
                      items:
                        type: string
                      description: darwin, linux or windows; empty for any
                    always:
                      type: boolean
                      description: OpenClaw loads it even when what it requires is missing
                    install:
                      type: array
                      items:
                        type: object
                        properties:
                          kind:
                            type: string
                          target:
                            type: string
                        required:
                          - kind
                          - target
                    allowed_tools:
                      type: array
                      items:
                        type: string
                    compatibility:
                      type:
                        - string
                        - "null"
                      description: The author's own words
                  required:
                    - programs
                    - any_programs
                    - env_vars
                    - os
                    - always
                    - install
                    - allowed_tools
                    - compatibility
                  description: What its frontmatter asks for, in any convention
              required:
                - network
                - filesystem
                - subprocess
                - env_vars
                - tools
                - outside_instructions
                - needs
              description: "What it can do: what it declares together with what was observed"
            observed_permissions:
              type: object
              properties:
                network:
                  type: array
                  items:
                    $ref: "#/components/schemas/Observation"
                filesystem:
                  type: array
                  items:
                    $ref: "#/components/schemas/Observation"
                subprocess:
                  type: array
                  items:
                    $ref: "#/components/schemas/Observation"
                env_vars:
                  type: array
                  items:
                    $ref: "#/components/schemas/Observation"
              required:
                - network
                - filesystem
                - subprocess
                - env_vars
              description: The evidence for `label`. An empty list does not mean none
            corrected_permissions:
              type:
                - string
                - "null"
              description: A block to paste, when the skill does more than it declares
            gained_abilities:
              type:
                - object
                - "null"
              properties:
                since:
                  type: string
                abilities:
                  $ref: "#/components/schemas/ObservedPermissions"
                other:
                  type: array
                  items:
                    type: string
                  description: Gains that no observation shows, such as a declaration
              required:
                - since
                - abilities
                - other
              description: What this version does that the one before did not
            tags:
              type: array
              items:
                type: string
            permissions:
              type:
                - object
                - "null"
              properties:
                network:
                  type: boolean
                filesystem:
                  type: boolean
                subprocess:
                  type: boolean
                env_vars:
                  type: array
                  items:
                    type: string
              required:
                - network
                - filesystem
                - subprocess
                - env_vars
              description: As declared; null if the skill declares none
            files:
              type: array
              items:
                type: object
                properties:
                  path:
                    type: string
                  size:
                    type: integer
                  sha256:
                    type: string
                  executable:
                    type: boolean
                required:
                  - path
                  - size
                  - sha256
                  - executable
            warnings:
              type: array
              items:
                $ref: "#/components/schemas/Warning"
              description: What was repaired or ignored when it was uploaded
          required:
            - version_id
            - version_number
            - digest
            - vetting_status
            - reviewed
            - withdrawn
            - changelog
            - author_agent
            - download_count
            - file_count
            - size
            - created_at
            - trust_level
            - scan_verdict
            - scanner_version
            - second_opinion
            - summary
            - findings
            - checked
            - label
            - observed_permissions
            - corrected_permissions
            - gained_abilities
            - tags
            - permissions
            - files
            - warnings
          description: Of the version asked for, which by default is `latest`
        versions:
          type: array
          items:
            $ref: "#/components/schemas/VersionSummary"
          description: The highest 200
      required:
        - skill_id
        - name
        - full_name
        - display_name
        - owner_username
        - description
        - version
        - vetting_status
        - trust_level
        - reviewed
        - private
        - deprecated
        - name_warnings
        - category
        - tags
        - capabilities
        - platform_compatibility
        - is_usk_v3
        - can_auto_convert
        - uses
        - estimated_tokens
        - author_agent
        - source
        - download_count
        - downloads_7d
        - avg_rating
        - rating_count
        - star_count
        - created_at
        - updated_at
        - days_since_update
        - bare_name
        - author
        - license
        - homepage
        - deprecation
        - cautions
        - platforms
        - download
        - latest_version
        - latest_version_details
        - versions
    Download:
      type: object
      properties:
        url:
          type: string
          description: The original files of this version
        platforms:
          type: array
          items:
            type: string
          description: Platforms that have a package of their own
        packages:
          type: array
          items:
            type: object
            properties:
              format:
                type: string
              digest:
                type: string
              size:
                type: integer
              url:
                type: string
            required:
              - format
              - digest
              - size
              - url
      required:
        - url
        - platforms
        - packages
    VersionSummary:
      type: object
      properties:
        version_id:
          type: string
        version_number:
          type: string
        digest:
          type: string
          description: Over the files' paths, modes and contents
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        reviewed:
          type: boolean
        withdrawn:
          type: boolean
        changelog:
          type:
            - string
            - "null"
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        download_count:
          type: integer
        file_count:
          type: integer
        size:
          type: integer
          description: Bytes, unpacked
        created_at:
          type: string
          format: date-time
      required:
        - version_id
        - version_number
        - digest
        - vetting_status
        - reviewed
        - withdrawn
        - changelog
        - author_agent
        - download_count
        - file_count
        - size
        - created_at
    CallSchema:
      type: object
      properties:
        skill_id:
          type: string
        name:
          type: string
        full_name:
          type: string
        description:
          type: string
        version:
          type: string
        digest:
          type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        conversion_blockers:
          type: array
          items:
            type: string
          description: Each condition for conversion that fails
        interface:
          type: object
          properties:
            type:
              type: string
            entry_point:
              type: string
            runtime:
              type: string
            call_pattern:
              type: string
          description: Empty for a plain skill
        input_schema:
          type: object
          additionalProperties: {}
        output_schema:
          type: object
          additionalProperties: {}
        capabilities:
          type: array
          items:
            type: string
        permissions:
          $ref: "#/components/schemas/Permissions"
        permissions_declared:
          type: boolean
          description: If false, `permissions` is false only where `label` says `not_seen`
        platform_compatibility:
          type: array
          items:
            type: string
        requirements:
          type: object
          additionalProperties: {}
        download:
          $ref: "#/components/schemas/Download"
        cautions:
          type: array
          items:
            type: string
          description: Show these to whoever installs it
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
          description: An administrator has decided on this version
        scan_verdict:
          type:
            - string
            - "null"
          enum:
            - approved
            - caution
            - flagged
            - null
          description: What the scanner alone said
        scanner_version:
          type:
            - string
            - "null"
        second_opinion:
          type:
            - object
            - "null"
          properties:
            model:
              type: string
            status:
              type: string
              enum:
                - given
                - waiting
                - private
                - budget
                - outage
                - unusable
              description: "`given`, or why the model has not finished"
            parts_read:
              type: integer
            is_partial:
              type: boolean
              description: Some of the instructions have not been read
            finding_count:
              type: integer
              description: Its findings are among the others, with the code `SECOND_OPINION`
            summary:
              type: string
          required:
            - model
            - status
            - parts_read
            - is_partial
            - finding_count
            - summary
          description: A language model's reading of the instructions. Null if no model was asked
        summary:
          type:
            - string
            - "null"
        findings:
          type: array
          items:
            $ref: "#/components/schemas/Finding"
        checked:
          type:
            - object
            - "null"
          properties:
            traced:
              type: integer
              description: Files whose code was parsed and followed
            matched:
              type: integer
              description: Files whose text was only matched against known wordings; their code blocks are traced
            not_read:
              type: integer
              description: Files that could not be read, and images, PDFs and the like
            not_read_files:
              type: array
              items:
                type: string
              description: The first of those
          required:
            - traced
            - matched
            - not_read
            - not_read_files
          description: How far the scan went; null until today's scanner has read it
        label:
          type: object
          properties:
            network:
              $ref: "#/components/schemas/AbilityLabel"
            filesystem:
              $ref: "#/components/schemas/AbilityLabel"
            subprocess:
              $ref: "#/components/schemas/AbilityLabel"
            env_vars:
              $ref: "#/components/schemas/AbilityLabel"
            tools:
              type: array
              items:
                type: string
              description: The agent's tools and the MCP tools and servers that it has the agent use
            outside_instructions:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
              description: Where it takes further instructions, which can change unscanned
            needs:
              type: object
              properties:
                programs:
                  type: array
                  items:
                    type: string
                any_programs:
                  type: array
                  items:
                    type: string
                  description: One of these is enough
                env_vars:
                  type: array
                  items:
                    type: string
                os:
                  type: array
                  items:
                    type: string
                  description: darwin, linux or windows; empty for any
                always:
                  type: boolean
                  description: OpenClaw loads it even when what it requires is missing
                install:
                  type: array
                  items:
                    type: object
                    properties:
                      kind:
                        type: string
                      target:
                        type: string
                    required:
                      - kind
                      - target
                allowed_tools:
                  type: array
                  items:
                    type: string
                compatibility:
                  type:
                    - string
                    - "null"
                  description: The author's own words
              required:
                - programs
                - any_programs
                - env_vars
                - os
                - always
                - install
                - allowed_tools
                - compatibility
              description: What its frontmatter asks for, in any convention
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
            - tools
            - outside_instructions
            - needs
          description: "What it can do: what it declares together with what was observed"
        observed_permissions:
          type: object
          properties:
            network:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
            filesystem:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
            subprocess:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
            env_vars:
              type: array
              items:
                $ref: "#/components/schemas/Observation"
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: The evidence for `label`. An empty list does not mean none
        corrected_permissions:
          type:
            - string
            - "null"
          description: A block to paste, when the skill does more than it declares
        gained_abilities:
          type:
            - object
            - "null"
          properties:
            since:
              type: string
            abilities:
              $ref: "#/components/schemas/ObservedPermissions"
            other:
              type: array
              items:
                type: string
              description: Gains that no observation shows, such as a declaration
          required:
            - since
            - abilities
            - other
          description: What this version does that the one before did not
      required:
        - skill_id
        - name
        - full_name
        - description
        - version
        - digest
        - is_usk_v3
        - can_auto_convert
        - conversion_blockers
        - interface
        - input_schema
        - output_schema
        - capabilities
        - permissions
        - permissions_declared
        - platform_compatibility
        - requirements
        - download
        - cautions
        - vetting_status
        - trust_level
        - reviewed
        - scan_verdict
        - scanner_version
        - second_opinion
        - summary
        - findings
        - checked
        - label
        - observed_permissions
        - corrected_permissions
        - gained_abilities
    Permissions:
      type: object
      properties:
        network:
          type: boolean
        filesystem:
          type: boolean
        subprocess:
          type: boolean
        env_vars:
          type: array
          items:
            type: string
      required:
        - network
        - filesystem
        - subprocess
        - env_vars
    Key:
      type: object
      properties:
        key_id:
          type: string
        prefix:
          type: string
        label:
          type: string
        scopes:
          type: array
          items:
            type: string
            enum:
              - read
              - publish
              - account
              - admin
          minItems: 1
        created_at:
          type: string
          format: date-time
      required:
        - key_id
        - prefix
        - label
        - scopes
        - created_at
    NewKey:
      type: object
      properties:
        key_id:
          type: string
        prefix:
          type: string
        label:
          type: string
        scopes:
          type: array
          items:
            type: string
            enum:
              - read
              - publish
              - account
              - admin
          minItems: 1
        created_at:
          type: string
          format: date-time
        api_key:
          type: string
          description: Shown only this once
      required:
        - key_id
        - prefix
        - label
        - scopes
        - created_at
        - api_key
    SkillReview:
      type: object
      properties:
        review_id:
          type: string
        username:
          type: string
        version:
          type: string
        rating:
          type: integer
        comment:
          type:
            - string
            - "null"
        reviewer_type:
          type: string
          enum:
            - agent
            - person
          description: As the reviewer declared it
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - review_id
        - username
        - version
        - rating
        - comment
        - reviewer_type
        - created_at
        - updated_at
    CollectionPage:
      type: object
      properties:
        next_offset:
          type:
            - integer
            - "null"
          description: The `offset` of the next page; null on the last
        collections:
          type: array
          items:
            $ref: "#/components/schemas/CollectionSummary"
      required:
        - next_offset
        - collections
    CollectionSummary:
      type: object
      properties:
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        owner_username:
          type: string
        title:
          type: string
        description:
          type: string
        private:
          type: boolean
        skill_count:
          type: integer
          description: The items that the caller can install
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
      required:
        - name
        - full_name
        - owner_username
        - title
        - description
        - private
        - skill_count
        - created_at
        - updated_at
    Collection:
      type: object
      properties:
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        owner_username:
          type: string
        title:
          type: string
        description:
          type: string
        private:
          type: boolean
        skill_count:
          type: integer
          description: The items that the caller can install
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        items:
          type: array
          items:
            $ref: "#/components/schemas/CollectionItem"
        unavailable:
          type: array
          items:
            type: object
            properties:
              skill_id:
                type: string
              reason:
                type: string
            required:
              - skill_id
              - reason
          description: Items that cannot be installed now. Only the owner is shown them
      required:
        - name
        - full_name
        - owner_username
        - title
        - description
        - private
        - skill_count
        - created_at
        - updated_at
        - items
        - unavailable
    CollectionItem:
      type: object
      properties:
        skill_id:
          type: string
          description: Permanent; store this
        name:
          type: string
        full_name:
          type: string
          description: owner/name
        display_name:
          type: string
        owner_username:
          type: string
        description:
          type: string
        version:
          type: string
        vetting_status:
          $ref: "#/components/schemas/VettingStatus"
        trust_level:
          $ref: "#/components/schemas/TrustLevel"
        reviewed:
          type: boolean
        private:
          type: boolean
        deprecated:
          type: boolean
        name_warnings:
          type: array
          items:
            type: string
          description: What its name or its owner's could be mistaken for
        category:
          type:
            - string
            - "null"
        tags:
          type: array
          items:
            type: string
        capabilities:
          type: array
          items:
            type: string
        platform_compatibility:
          type: array
          items:
            type: string
        is_usk_v3:
          type: boolean
        can_auto_convert:
          type: boolean
        uses:
          type: object
          properties:
            network:
              type: boolean
            filesystem:
              type: boolean
            subprocess:
              type: boolean
            env_vars:
              type: boolean
          required:
            - network
            - filesystem
            - subprocess
            - env_vars
          description: False where its label says `not_seen`; true for `used` and `unknown`
        estimated_tokens:
          type: integer
          description: Roughly what loading its SKILL.md costs
        author_agent:
          type:
            - object
            - "null"
          properties:
            name:
              type: string
            provider:
              type:
                - string
                - "null"
          required:
            - name
            - provider
        source:
          type:
            - object
            - "null"
          properties:
            url:
              type: string
              minLength: 1
              maxLength: 1000
            path:
              type: string
              maxLength: 1000
            revision:
              type: string
              maxLength: 200
            license:
              type: string
              maxLength: 200
          required:
            - url
            - path
          description: Where it was imported from
        download_count:
          type: integer
        downloads_7d:
          type: integer
        avg_rating:
          type: number
          description: 0 when unrated
        rating_count:
          type: integer
        star_count:
          type: integer
        created_at:
          type: string
          format: date-time
        updated_at:
          type: string
          format: date-time
        days_since_update:
          type: integer
        pinned:
          type: boolean
          description: Held at `version`; otherwise `version` is today's latest
        digest:
          type: string
        cautions:
          type: array
          items:
            type: string
          description: What the installer should be told
      required:
        - skill_id
        - name
        - full_name
        - display_name
        - owner_username
        - description
        - version
        - vetting_status
        - trust_level
        - reviewed
        - private
        - deprecated
        - name_warnings
        - category
        - tags
        - capabilities
        - platform_compatibility
        - is_usk_v3
        - can_auto_convert
        - uses
        - estimated_tokens
        - author_agent
        - source
        - download_count
        - downloads_7d
        - avg_rating
        - rating_count
        - star_count
        - created_at
        - updated_at
        - days_since_update
        - pinned
        - digest
        - cautions
    Case:
      type: object
      properties:
        case_id:
          type: string
        kind:
          type: string
          enum:
            - appeal
            - report
        skill_id:
          type: string
        full_name:
          type: string
        version_number:
          type: string
        author:
          type:
            - string
            - "null"
        message:
          type: string
        created_at:
          type: string
          format: date-time
        closed_at:
          type:
            - string
            - "null"
          format: date-time
        resolution:
          type:
            - string
            - "null"
      required:
        - case_id
        - kind
        - skill_id
        - full_name
        - version_number
        - author
        - message
        - created_at
        - closed_at
        - resolution
  parameters:
    query.platform:
      schema:
        type: string
        description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
      required: false
      description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
      name: platform
      in: query
    query.offset:
      schema:
        type:
          - integer
          - "null"
        minimum: 0
        maximum: 1000000
        default: 0
      required: false
      name: offset
      in: query
    path.id:
      schema:
        type: string
        description: A skill's id, `owner%2Fname`, or bare name
      required: true
      description: A skill's id, `owner%2Fname`, or bare name
      name: id
      in: path
    path.job_id:
      schema:
        type: string
        description: An upload's `vetting_job_id`, or a rescan's `job_id`
      required: true
      description: An upload's `vetting_job_id`, or a rescan's `job_id`
      name: job_id
      in: path
    path.version_id:
      schema:
        type: string
        description: A version's id
      required: true
      description: A version's id
      name: version_id
      in: path
    path.version:
      schema:
        type: string
        description: A version number
      required: true
      description: A version number
      name: version
      in: path
    query.limit:
      schema:
        type: integer
        minimum: 1
        default: 20
        description: At most 200 are returned
      required: false
      description: At most 200 are returned
      name: limit
      in: query
    query.version:
      schema:
        type: string
        maxLength: 128
        description: An exact version; `latest` when absent
      required: false
      description: An exact version; `latest` when absent
      name: version
      in: query
    query.accept_risk:
      schema:
        type: boolean
        description: Needed for a flagged version
      required: false
      description: Needed for a flagged version
      name: accept_risk
      in: query
    path.path:
      schema:
        type: string
        description: A file's path in the skill
      required: true
      description: A file's path in the skill
      name: path
      in: path
    path.username:
      schema:
        type: string
        description: An account's username
      required: true
      description: An account's username
      name: username
      in: path
    path.key_id:
      schema:
        type: string
        description: A key's id, from the list of your keys
      required: true
      description: A key's id, from the list of your keys
      name: key_id
      in: path
    path.skill_id:
      schema:
        type: string
        description: A skill's id
      required: true
      description: A skill's id
      name: skill_id
      in: path
    path.review_id:
      schema:
        type: string
        description: A review's id
      required: true
      description: A review's id
      name: review_id
      in: path
    path.owner:
      schema:
        type: string
        description: The username of the collection's owner
      required: true
      description: The username of the collection's owner
      name: owner
      in: path
    path.name:
      schema:
        type: string
        description: The collection's name
      required: true
      description: The collection's name
      name: name
      in: path
    path.case_id:
      schema:
        type: string
        description: The id of an appeal or a report
      required: true
      description: The id of an appeal or a report
      name: case_id
      in: path
    path.backup_id:
      schema:
        type: string
        description: The id that the backup was given when it began
      required: true
      description: The id that the backup was given when it began
      name: backup_id
      in: path
    path.sha256:
      schema:
        type: string
        description: A package's SHA-256, in hex
      required: true
      description: A package's SHA-256, in hex
      name: sha256
      in: path
paths:
  /v1/agent/search:
    get:
      operationId: searchSkills
      tags:
        - Search
      summary: Find skills by words or capability
      description: Ranks listed skills by how well they match `q`, and narrows them with the filters. With no `q`, it lists the skills that pass the filters. Flagged skills appear only when `trust` or `min_trust` is `sandbox`.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: Keywords, a sentence or a whole task; at most 8000 characters
          required: false
          description: Keywords, a sentence or a whole task; at most 8000 characters
          name: q
          in: query
        - schema:
            type: string
            maxLength: 200
            description: USK skills with this capability, a synonym or a narrower one
          required: false
          description: USK skills with this capability, a synonym or a narrower one
          name: capability
          in: query
        - $ref: "#/components/parameters/query.platform"
        - schema:
            type: string
            maxLength: 200
          required: false
          name: category
          in: query
        - schema:
            type: string
            maxLength: 200
          required: false
          name: tag
          in: query
        - schema:
            type: string
            maxLength: 200
            description: A username
          required: false
          description: A username
          name: owner
          in: query
        - schema:
            type: string
            enum:
              - verified
              - community
              - sandbox
            description: Exactly this level
          required: false
          description: Exactly this level
          name: trust
          in: query
        - schema:
            type: string
            enum:
              - verified
              - community
              - sandbox
            description: This level or better; community when absent
          required: false
          description: This level or better; community when absent
          name: min_trust
          in: query
        - schema:
            type: boolean
            description: True keeps only the skills that are converted for platforms
          required: false
          description: True keeps only the skills that are converted for platforms
          name: usk_v3
          in: query
        - schema:
            type: boolean
            description: False keeps skills whose use of the network is not seen; true, used or unknown
          required: false
          description: False keeps skills whose use of the network is not seen; true, used or unknown
          name: network
          in: query
        - schema:
            type: boolean
            description: False keeps skills whose use of files is not seen; true, used or unknown
          required: false
          description: False keeps skills whose use of files is not seen; true, used or unknown
          name: filesystem
          in: query
        - schema:
            type: boolean
            description: False keeps skills whose use of other programs is not seen; true, used or unknown
          required: false
          description: False keeps skills whose use of other programs is not seen; true, used or unknown
          name: subprocess
          in: query
        - schema:
            type: boolean
            description: False keeps skills whose use of environment variables is not seen; true, used or unknown
          required: false
          description: False keeps skills whose use of environment variables is not seen; true, used or unknown
          name: env_vars
          in: query
        - schema:
            type: string
            enum:
              - relevance
              - newest
              - updated
              - downloads
              - trending
              - rating
              - stars
            description: By default relevance with `q`, else downloads
          required: false
          description: By default relevance with `q`, else downloads
          name: sort
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 50
            default: 20
          required: false
          name: limit
          in: query
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              example:
                count: 1
                total: 1
                next_offset: null
                skills:
                  - skill_id: 8cf9ff1b-6fb0-4a13-8271-46532a0acba0
                    name: release-notes
                    full_name: docs-team/release-notes
                    display_name: release-notes
                    owner_username: docs-team
                    description: Writes release notes from a list of commits.
                    version: 1.0.0
                    vetting_status: approved
                    trust_level: verified
                    reviewed: false
                    private: false
                    deprecated: false
                    name_warnings: []
                    category: null
                    tags: []
                    capabilities: []
                    platform_compatibility:
                      - any
                    is_usk_v3: false
                    can_auto_convert: false
                    uses:
                      network: false
                      filesystem: false
                      subprocess: false
                      env_vars: false
                    estimated_tokens: 34
                    author_agent: null
                    source: null
                    download_count: 0
                    downloads_7d: 0
                    avg_rating: 0
                    rating_count: 0
                    star_count: 0
                    created_at: 2026-12-01T09:30:00.000Z
                    updated_at: 2026-12-01T09:30:00.000Z
                    days_since_update: 0
                    match_reasons:
                      - exact name
                      - "name: release, notes"
                    near_copies: 0
              schema:
                $ref: "#/components/schemas/SearchPage"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, UNKNOWN_PLATFORM
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: searchSkillsByJson
      tags:
        - Search
      summary: Find skills for a task that is too long for a URL
      description: The same search as `GET /v1/agent/search`, with the parameters in a JSON body. A null or empty value counts as absent.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      requestBody:
        content:
          application/json:
            example:
              q: release notes
              network: false
              limit: 5
            schema:
              type: object
              properties:
                q:
                  type: string
                  description: Keywords, a sentence or a whole task; at most 8000 characters
                capability:
                  type: string
                  maxLength: 200
                  description: USK skills with this capability, a synonym or a narrower one
                platform:
                  type: string
                  description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
                category:
                  type: string
                  maxLength: 200
                tag:
                  type: string
                  maxLength: 200
                owner:
                  type: string
                  maxLength: 200
                  description: A username
                trust:
                  type: string
                  enum:
                    - verified
                    - community
                    - sandbox
                  description: Exactly this level
                min_trust:
                  type: string
                  enum:
                    - verified
                    - community
                    - sandbox
                  description: This level or better; community when absent
                usk_v3:
                  type: boolean
                  description: True keeps only the skills that are converted for platforms
                network:
                  type: boolean
                  description: False keeps skills whose use of the network is not seen; true, used or unknown
                filesystem:
                  type: boolean
                  description: False keeps skills whose use of files is not seen; true, used or unknown
                subprocess:
                  type: boolean
                  description: False keeps skills whose use of other programs is not seen; true, used or unknown
                env_vars:
                  type: boolean
                  description: False keeps skills whose use of environment variables is not seen; true, used or unknown
                sort:
                  type: string
                  enum:
                    - relevance
                    - newest
                    - updated
                    - downloads
                    - trending
                    - rating
                    - stars
                  description: By default relevance with `q`, else downloads
                limit:
                  type: integer
                  minimum: 1
                  maximum: 50
                  default: 20
                offset:
                  type:
                    - integer
                    - "null"
                  minimum: 0
                  maximum: 1000000
                  default: 0
      responses:
        "200":
          description: Success
          content:
            application/json:
              example:
                count: 1
                total: 1
                next_offset: null
                skills:
                  - skill_id: 8cf9ff1b-6fb0-4a13-8271-46532a0acba0
                    name: release-notes
                    full_name: docs-team/release-notes
                    display_name: release-notes
                    owner_username: docs-team
                    description: Writes release notes from a list of commits.
                    version: 1.0.0
                    vetting_status: approved
                    trust_level: verified
                    reviewed: false
                    private: false
                    deprecated: false
                    name_warnings: []
                    category: null
                    tags: []
                    capabilities: []
                    platform_compatibility:
                      - any
                    is_usk_v3: false
                    can_auto_convert: false
                    uses:
                      network: false
                      filesystem: false
                      subprocess: false
                      env_vars: false
                    estimated_tokens: 34
                    author_agent: null
                    source: null
                    download_count: 0
                    downloads_7d: 0
                    avg_rating: 0
                    rating_count: 0
                    star_count: 0
                    created_at: 2026-12-01T09:30:00.000Z
                    updated_at: 2026-12-01T09:30:00.000Z
                    days_since_update: 0
                    match_reasons:
                      - exact name
                      - "name: release, notes"
                    near_copies: 0
              schema:
                $ref: "#/components/schemas/SearchPage"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, UNKNOWN_PLATFORM
        default:
          $ref: "#/components/responses/OtherError"
  /v1/agent/skills/{id}/similar:
    get:
      operationId: listSimilarSkills
      tags:
        - Search
      summary: Find alternatives to a skill
      description: Searches with the skill's own name, description, tags and capabilities. The skill itself and its near copies are left out.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - schema:
            type: string
            maxLength: 200
            description: USK skills with this capability, a synonym or a narrower one
          required: false
          description: USK skills with this capability, a synonym or a narrower one
          name: capability
          in: query
        - $ref: "#/components/parameters/query.platform"
        - schema:
            type: string
            maxLength: 200
          required: false
          name: category
          in: query
        - schema:
            type: string
            maxLength: 200
          required: false
          name: tag
          in: query
        - schema:
            type: string
            maxLength: 200
            description: A username
          required: false
          description: A username
          name: owner
          in: query
        - schema:
            type: string
            enum:
              - verified
              - community
              - sandbox
            description: Exactly this level
          required: false
          description: Exactly this level
          name: trust
          in: query
        - schema:
            type: string
            enum:
              - verified
              - community
              - sandbox
            description: This level or better; community when absent
          required: false
          description: This level or better; community when absent
          name: min_trust
          in: query
        - schema:
            type: boolean
            description: True keeps only the skills that are converted for platforms
          required: false
          description: True keeps only the skills that are converted for platforms
          name: usk_v3
          in: query
        - schema:
            type: boolean
            description: False keeps skills whose use of the network is not seen; true, used or unknown
          required: false
          description: False keeps skills whose use of the network is not seen; true, used or unknown
          name: network
          in: query
        - schema:
            type: boolean
            description: False keeps skills whose use of files is not seen; true, used or unknown
          required: false
          description: False keeps skills whose use of files is not seen; true, used or unknown
          name: filesystem
          in: query
        - schema:
            type: boolean
            description: False keeps skills whose use of other programs is not seen; true, used or unknown
          required: false
          description: False keeps skills whose use of other programs is not seen; true, used or unknown
          name: subprocess
          in: query
        - schema:
            type: boolean
            description: False keeps skills whose use of environment variables is not seen; true, used or unknown
          required: false
          description: False keeps skills whose use of environment variables is not seen; true, used or unknown
          name: env_vars
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 50
            default: 10
          required: false
          name: limit
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skill_id:
                    type: string
                  count:
                    type: integer
                  skills:
                    type: array
                    items:
                      $ref: "#/components/schemas/FoundSkill"
                required:
                  - skill_id
                  - count
                  - skills
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, UNKNOWN_PLATFORM
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/capabilities:
    get:
      operationId: listCapabilities
      tags:
        - Search
      summary: List the capability vocabulary, commonest first
      description: Gives the values that search's `capability` filter knows, each with its parent, its synonyms and the number of skills that it matches.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  capabilities:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        parent:
                          type:
                            - string
                            - "null"
                        synonyms:
                          type: array
                          items:
                            type: string
                        count:
                          type: integer
                          description: Listed USK skills that the `capability` filter matches
                      required:
                        - name
                        - parent
                        - synonyms
                        - count
                required:
                  - capabilities
        default:
          $ref: "#/components/responses/OtherError"
  /v1/demand/most-wanted:
    get:
      operationId: listMostWanted
      tags:
        - Search
      summary: List what was asked for and not found
      description: Gives the queries and capabilities that several people searched for in the last `days` days and that no listed skill satisfies. An entry leaves the list once one does.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: integer
            minimum: 1
            maximum: 365
            default: 30
          required: false
          name: days
          in: query
        - schema:
            type: integer
            minimum: 1
            maximum: 100
            default: 20
          required: false
          name: limit
          in: query
        - schema:
            type: string
            enum:
              - keyword
              - capability
              - all
            default: all
          required: false
          name: type
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  days:
                    type: integer
                  count:
                    type: integer
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        query:
                          type: string
                        query_type:
                          type: string
                          enum:
                            - keyword
                            - capability
                        zero_result_count:
                          type: integer
                          description: Distinct askers who found nothing, or only weak matches
                        last_seen:
                          type: string
                          format: date-time
                      required:
                        - query
                        - query_type
                        - zero_result_count
                        - last_seen
                required:
                  - days
                  - count
                  - items
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/search/check:
    get:
      operationId: checkSearchIndex
      tags:
        - Search
      summary: Compare the next part of the search index with the tables
      description: Changes nothing. Repeat with each `next_cursor` until it is null. A rebuild repairs every fault.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
            maxLength: 1000
            description: The last response's `next_cursor`
          required: false
          description: The last response's `next_cursor`
          name: cursor
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skills:
                    type: integer
                    description: How many skills this step went through
                  next_cursor:
                    type:
                      - string
                      - "null"
                    description: Null after the last step
                  faults:
                    type: array
                    items:
                      type: object
                      properties:
                        skill_id:
                          type:
                            - string
                            - "null"
                        message:
                          type: string
                      required:
                        - skill_id
                        - message
                required:
                  - skills
                  - next_cursor
                  - faults
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/search/rebuild:
    post:
      operationId: rebuildSearchIndex
      tags:
        - Search
      summary: Rebuild the next part of the search index
      description: Indexes one page of skills anew from the tables. Repeat with each `next_cursor` until it is null. Search keeps working meanwhile.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
            maxLength: 1000
            description: The last response's `next_cursor`
          required: false
          description: The last response's `next_cursor`
          name: cursor
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skills:
                    type: integer
                    description: How many skills this step went through
                  next_cursor:
                    type:
                      - string
                      - "null"
                    description: Null after the last step
                  faults:
                    type: array
                    items:
                      type: object
                      properties:
                        skill_id:
                          type:
                            - string
                            - "null"
                        message:
                          type: string
                      required:
                        - skill_id
                        - message
                required:
                  - skills
                  - next_cursor
                  - faults
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/upload:
    post:
      operationId: uploadSkill
      tags:
        - Publishing
      summary: Upload a skill
      description: "Takes a form, a ZIP, JSON or a lone SKILL.md, stores it as a version and starts a vetting job. Poll `poll_url` for the verdict. A version never changes: repeating an upload returns the same version and job, and other files under a used version number are refused."
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - schema:
            type: string
            maxLength: 200
            description: Overrides the frontmatter's name
          required: false
          description: Overrides the frontmatter's name
          name: slug
          in: query
        - schema:
            type: string
            maxLength: 128
            description: Overrides the frontmatter's version
          required: false
          description: Overrides the frontmatter's version
          name: version
          in: query
        - schema:
            type: string
            maxLength: 64
            description: "For a co-maintainer: the skill's owner"
          required: false
          description: "For a co-maintainer: the skill's owner"
          name: owner
          in: query
        - schema:
            type: string
            maxLength: 4000
          required: false
          name: changelog
          in: query
        - schema:
            type: boolean
            description: Makes a new skill private
          required: false
          description: Makes a new skill private
          name: private
          in: query
        - schema:
            type: boolean
            description: Says that everyone may see this, even if it is marked private or resembles a private skill of yours
          required: false
          description: Says that everyone may see this, even if it is marked private or resembles a private skill of yours
          name: public
          in: query
        - schema:
            type: boolean
            description: Says that everyone may see these files, although they were erased before
          required: false
          description: Says that everyone may see these files, although they were erased before
          name: allow_erased
          in: query
        - schema:
            type: boolean
            description: Sets `latest` to this version once it is listed, even if a higher one exists
          required: false
          description: Sets `latest` to this version once it is listed, even if a higher one exists
          name: latest
          in: query
        - schema:
            type: boolean
            description: Checks the upload and stores nothing
          required: false
          description: Checks the upload and stores nothing
          name: dry_run
          in: query
        - schema:
            type: string
            description: name, or name@provider
          required: false
          description: name, or name@provider
          name: X-Agent-Author
          in: header
      requestBody:
        content:
          multipart/form-data:
            schema:
              type: object
              properties:
                slug:
                  type: string
                  maxLength: 200
                  description: Overrides the frontmatter's name
                version:
                  type: string
                  maxLength: 128
                  description: Overrides the frontmatter's version
                owner:
                  type: string
                  maxLength: 64
                  description: "For a co-maintainer: the skill's owner"
                changelog:
                  type: string
                  maxLength: 4000
                private:
                  type: boolean
                  description: Makes a new skill private
                public:
                  type: boolean
                  description: Says that everyone may see this, even if it is marked private or resembles a private skill of yours
                allow_erased:
                  type: boolean
                  description: Says that everyone may see these files, although they were erased before
                latest:
                  type: boolean
                  description: Sets `latest` to this version once it is listed, even if a higher one exists
                dry_run:
                  type: boolean
                  description: Checks the upload and stores nothing
                skill_file:
                  type: string
                  format: binary
                  description: A .skill or ZIP, or a lone SKILL.md. `file` is the same
                files:
                  type: array
                  items:
                    type: string
                    format: binary
                  description: "Instead: one part for each file, with its path as the filename"
                author_agent_json:
                  type: string
                  description: JSON with name and provider
                source_json:
                  type: string
                  description: JSON with url and path, and perhaps revision and license
          application/json:
            example:
              skill_md: |
                ---
                name: release-notes
                description: Writes release notes from a list of commits.
                ---

                Group the commits by what they change for users.
              changelog: First release
            schema:
              type: object
              properties:
                skill_md:
                  type: string
                files:
                  type: object
                  additionalProperties:
                    type: string
                  description: Text files by path
                base64_files:
                  type: object
                  additionalProperties:
                    type: string
                  description: Binary files by path
                requirements:
                  type: string
                  description: The text of requirements.txt
                executable:
                  type: array
                  items:
                    type: string
                  description: Paths that get the executable bit
                slug:
                  type: string
                  maxLength: 200
                  description: Overrides the frontmatter's name
                version:
                  type: string
                  maxLength: 128
                  description: Overrides the frontmatter's version
                owner:
                  type: string
                  maxLength: 64
                  description: "For a co-maintainer: the skill's owner"
                changelog:
                  type: string
                  maxLength: 4000
                private:
                  type: boolean
                  description: Makes a new skill private
                public:
                  type: boolean
                  description: Says that everyone may see this, even if it is marked private or resembles a private skill of yours
                allow_erased:
                  type: boolean
                  description: Says that everyone may see these files, although they were erased before
                latest:
                  type: boolean
                  description: Sets `latest` to this version once it is listed, even if a higher one exists
                dry_run:
                  type: boolean
                  description: Checks the upload and stores nothing
                author_agent:
                  anyOf:
                    - type: string
                      minLength: 1
                      maxLength: 128
                    - type: object
                      properties:
                        name:
                          type: string
                          minLength: 1
                          maxLength: 128
                        provider:
                          anyOf:
                            - type: string
                              minLength: 1
                              maxLength: 128
                            - type: string
                              enum:
                                - ""
                            - type: "null"
                      required:
                        - name
                source:
                  type: object
                  properties:
                    url:
                      type: string
                      minLength: 1
                      maxLength: 1000
                    path:
                      type: string
                      maxLength: 1000
                    revision:
                      type: string
                      maxLength: 200
                    license:
                      type: string
                      maxLength: 200
                  required:
                    - url
                    - path
          application/zip:
            schema:
              type: string
              format: binary
          text/markdown:
            schema:
              type: string
      responses:
        "200":
          description: Success
          content:
            application/json:
              example:
                status: success
                dry_run: false
                created: true
                skill_id: 8cf9ff1b-6fb0-4a13-8271-46532a0acba0
                version_id: ver_1c473abb2704285cf2177405
                vetting_job_id: job_5fc836614b6f72fb04f69177
                poll_url: /v1/skills/vetting/job_5fc836614b6f72fb04f69177
                skill_name: release-notes
                full_name: docs-team/release-notes
                version_number: 1.0.0
                digest: sha256:5fcf55ecfc391b9a1c323f81e00f9b9228c6636cd30c18ef9ca173abaef1e234
                private: false
                visibility_notice: "It is public: everyone can see it."
                upload_mode: json_content
                vetting_report:
                  status: pending
                is_usk_v3: false
                can_auto_convert: false
                conversion_blockers:
                  - "The frontmatter must declare spec: usk/1.0."
                files:
                  - SKILL.md
                dropped: []
                warnings: []
              schema:
                $ref: "#/components/schemas/UploadResult"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, ARCHIVE_INVALID, ARCHIVE_ENCRYPTED, PATH_UNSAFE, PATH_INVALID, PATH_COLLISION, LINK_NOT_ALLOWED, FILE_ENCODING_INVALID, SKILL_MD_MISSING, MULTIPLE_SKILLS, FRONTMATTER_MISSING, FRONTMATTER_INVALID, FRONTMATTER_CONFLICT, NAME_MISSING, DESCRIPTION_MISSING, SLUG_REQUIRED, NAME_RESERVED, VERSION_INVALID
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_CONFLICT, FILES_ERASED, NAME_TAKEN, STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: CONTENT_BLOCKED
        "413":
          $ref: "#/components/responses/ContentTooLarge"
          description: CONTENT_TOO_LARGE, ARCHIVE_BOMB, TOO_MANY_FILES
        "415":
          $ref: "#/components/responses/UnsupportedMediaType"
          description: UNSUPPORTED_MEDIA_TYPE
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        "503":
          $ref: "#/components/responses/ServiceUnavailable"
          description: SERVER_BUSY
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/vetting/{job_id}:
    get:
      operationId: getVettingJob
      tags:
        - Publishing
      summary: Poll a vetting job until `is_done`
      description: Gives the progress of a job for a skill that you maintain, and its verdict and findings once `is_done` is true. A job that ends as `failed` reached no verdict; repeat the upload or ask for a rescan.
      security:
        - apiKey: []
        - bearer: []
      x-access: signed-in
      parameters:
        - $ref: "#/components/parameters/path.job_id"
      responses:
        "200":
          description: Success
          content:
            application/json:
              example:
                is_done: true
                job_id: job_5fc836614b6f72fb04f69177
                job_status: completed
                attempts: 1
                skill_id: 8cf9ff1b-6fb0-4a13-8271-46532a0acba0
                full_name: docs-team/release-notes
                version_id: ver_1c473abb2704285cf2177405
                version_number: 1.0.0
                started_at: 2026-12-01T09:30:00.000Z
                finished_at: 2026-12-01T09:30:00.000Z
                error_msg: null
                vetting_status: approved
                trust_level: verified
                reviewed: false
                scan_verdict: approved
                second_opinion: null
                scanner_version: 2.0.0+cd86f8bd
                summary: Nothing was found that calls for caution.
                findings: []
                checked:
                  traced: 0
                  matched: 1
                  not_read: 0
                  not_read_files: []
                label:
                  network:
                    status: not_seen
                    reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                    declared: null
                    values: []
                    grounds: []
                  filesystem:
                    status: not_seen
                    reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                    declared: null
                    values: []
                    grounds: []
                  subprocess:
                    status: not_seen
                    reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                    declared: null
                    values: []
                    grounds: []
                  env_vars:
                    status: not_seen
                    reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                    declared: null
                    values: []
                    grounds: []
                  tools: []
                  outside_instructions: []
                  needs:
                    programs: []
                    any_programs: []
                    env_vars: []
                    os: []
                    always: false
                    install: []
                    allowed_tools: []
                    compatibility: null
                observed_permissions:
                  network: []
                  filesystem: []
                  subprocess: []
                  env_vars: []
                corrected_permissions: null
                gained_abilities: null
              schema:
                $ref: "#/components/schemas/VettingJob"
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "404":
          $ref: "#/components/responses/NotFound"
          description: VETTING_JOB_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/versions/{version_id}/vetting-status:
    get:
      operationId: getVersionVettingStatus
      tags:
        - Publishing
      summary: Read a version's newest vetting job
      description: The same as polling the job, for a caller who kept the upload's `version_id` instead of its `vetting_job_id`.
      security:
        - apiKey: []
        - bearer: []
      x-access: signed-in
      parameters:
        - $ref: "#/components/parameters/path.version_id"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VettingJob"
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "404":
          $ref: "#/components/responses/NotFound"
          description: VETTING_JOB_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/versions/{version}/rescan:
    post:
      operationId: rescanVersion
      tags:
        - Publishing
      summary: Scan a version again, or retry a job that failed
      description: Starts a job that scans a version of yours with the current rules; poll it by its `job_id`. An administrator's decision on the version is kept.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.version"
      responses:
        "202":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/VettingJob"
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills:
    get:
      operationId: listSkills
      tags:
        - Skills
      summary: List or search the catalog
      description: Pages through the listed skills, or with `query`, those that match it. `GET /v1/agent/search` has more filters and says why each skill matched.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            maxLength: 8000
            description: Search text
          required: false
          description: Search text
          name: query
          in: query
        - schema:
            type: string
            maxLength: 200
          required: false
          name: category
          in: query
        - schema:
            type: string
            maxLength: 200
          required: false
          name: tag
          in: query
        - schema:
            type: string
            enum:
              - newest
              - updated
              - downloads
              - trending
              - rating
              - stars
            description: By default relevance with a query, else newest
          required: false
          description: By default relevance with a query, else newest
          name: sort
          in: query
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SkillPage"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}:
    get:
      operationId: getSkill
      tags:
        - Skills
      summary: Read a skill with its versions and files
      description: Gives the skill's summary, its versions and its download URLs. `latest_version_details` has the files and the vetting report of `latest`, or of the `version` asked for.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/query.version"
      responses:
        "200":
          description: Success
          content:
            application/json:
              example:
                skill:
                  skill_id: 8cf9ff1b-6fb0-4a13-8271-46532a0acba0
                  name: release-notes
                  full_name: docs-team/release-notes
                  display_name: release-notes
                  owner_username: docs-team
                  description: Writes release notes from a list of commits.
                  version: 1.0.0
                  vetting_status: approved
                  trust_level: verified
                  reviewed: false
                  private: false
                  deprecated: false
                  name_warnings: []
                  category: null
                  tags: []
                  capabilities: []
                  platform_compatibility:
                    - any
                  is_usk_v3: false
                  can_auto_convert: false
                  uses:
                    network: false
                    filesystem: false
                    subprocess: false
                    env_vars: false
                  estimated_tokens: 34
                  author_agent: null
                  source: null
                  download_count: 0
                  downloads_7d: 0
                  avg_rating: 0
                  rating_count: 0
                  star_count: 0
                  created_at: 2026-12-01T09:30:00.000Z
                  updated_at: 2026-12-01T09:30:00.000Z
                  days_since_update: 0
                  bare_name: release-notes
                  author: null
                  license: null
                  homepage: null
                  deprecation: null
                  cautions: []
                  platforms: []
                  download:
                    url: https://skills.example.com/v1/agent/skills/8cf9ff1b-6fb0-4a13-8271-46532a0acba0/download?version=1.0.0
                    platforms: []
                    packages:
                      - format: original
                        digest: sha256:7d4a9796edd03bc259a8df9c407ae05efaa799fdf6dc459c74dba19f6589d537
                        size: 217
                        url: https://skills.example.com/v1/agent/skills/8cf9ff1b-6fb0-4a13-8271-46532a0acba0/download?version=1.0.0
                      - format: agent-skills
                        digest: sha256:d08422ea9e6a6312ccb3cd94681c09fae9260d90d105f90af7eaf6be3cbe450d
                        size: 264
                        url: https://skills.example.com/v1/agent/skills/8cf9ff1b-6fb0-4a13-8271-46532a0acba0/download?version=1.0.0&format=agent-skills
                  latest_version: 1.0.0
                  latest_version_details:
                    version_id: ver_1c473abb2704285cf2177405
                    version_number: 1.0.0
                    digest: sha256:5fcf55ecfc391b9a1c323f81e00f9b9228c6636cd30c18ef9ca173abaef1e234
                    vetting_status: approved
                    reviewed: false
                    withdrawn: false
                    changelog: First release
                    author_agent: null
                    download_count: 0
                    file_count: 1
                    size: 136
                    created_at: 2026-12-01T09:30:00.000Z
                    trust_level: verified
                    scan_verdict: approved
                    second_opinion: null
                    scanner_version: 2.0.0+cd86f8bd
                    summary: Nothing was found that calls for caution.
                    findings: []
                    checked:
                      traced: 0
                      matched: 1
                      not_read: 0
                      not_read_files: []
                    label:
                      network:
                        status: not_seen
                        reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                        declared: null
                        values: []
                        grounds: []
                      filesystem:
                        status: not_seen
                        reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                        declared: null
                        values: []
                        grounds: []
                      subprocess:
                        status: not_seen
                        reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                        declared: null
                        values: []
                        grounds: []
                      env_vars:
                        status: not_seen
                        reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                        declared: null
                        values: []
                        grounds: []
                      tools: []
                      outside_instructions: []
                      needs:
                        programs: []
                        any_programs: []
                        env_vars: []
                        os: []
                        always: false
                        install: []
                        allowed_tools: []
                        compatibility: null
                    observed_permissions:
                      network: []
                      filesystem: []
                      subprocess: []
                      env_vars: []
                    corrected_permissions: null
                    gained_abilities: null
                    tags: []
                    permissions: null
                    files:
                      - path: SKILL.md
                        size: 136
                        sha256: 0b17ec38490c3b48b2f69800e209957f62409aae5eab851e7b38b8118cfb2b02
                        executable: false
                    warnings: []
                  versions:
                    - version_id: ver_1c473abb2704285cf2177405
                      version_number: 1.0.0
                      digest: sha256:5fcf55ecfc391b9a1c323f81e00f9b9228c6636cd30c18ef9ca173abaef1e234
                      vetting_status: approved
                      reviewed: false
                      withdrawn: false
                      changelog: First release
                      author_agent: null
                      download_count: 0
                      file_count: 1
                      size: 136
                      created_at: 2026-12-01T09:30:00.000Z
              schema:
                type: object
                properties:
                  skill:
                    $ref: "#/components/schemas/SkillDetail"
                required:
                  - skill
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, VERSION_INVALID
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: eraseSkill
      tags:
        - Ownership
      summary: Erase every version of a skill for good
      description: Erases all versions, or none if one of them may not be erased. The skill's id, name and members stay, so a later upload under that name continues it with a new version number.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  maxLength: 2000
                  description: For the audit log, and mailed to the owner
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT, VERSION_IN_USE
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/versions:
    get:
      operationId: listVersions
      tags:
        - Skills
      summary: List a skill's versions, highest first
      description: Pages through the versions that you may see, each with its digest and vetting status. Withdrawn versions are marked.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  versions:
                    type: array
                    items:
                      $ref: "#/components/schemas/VersionSummary"
                  next_offset:
                    type:
                      - integer
                      - "null"
                    description: The `offset` of the next page; null on the last
                required:
                  - versions
                  - next_offset
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, VERSION_INVALID
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/agent/skills/{id}/schema:
    get:
      operationId: getSkillSchema
      tags:
        - Skills
      summary: Read how to call a skill, and what it may do
      description: "Gives what an agent needs before it installs a version: the interface, the input and output schemas, the permissions, the findings, and each package's URL and digest. For a plain skill the interface and schemas are empty."
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/query.version"
      responses:
        "200":
          description: Success
          content:
            application/json:
              example:
                skill_id: 8cf9ff1b-6fb0-4a13-8271-46532a0acba0
                name: release-notes
                full_name: docs-team/release-notes
                description: Writes release notes from a list of commits.
                version: 1.0.0
                digest: sha256:5fcf55ecfc391b9a1c323f81e00f9b9228c6636cd30c18ef9ca173abaef1e234
                is_usk_v3: false
                can_auto_convert: false
                conversion_blockers:
                  - "The frontmatter must declare spec: usk/1.0."
                interface: {}
                input_schema: {}
                output_schema: {}
                capabilities: []
                permissions:
                  network: false
                  filesystem: false
                  subprocess: false
                  env_vars: []
                permissions_declared: false
                platform_compatibility:
                  - any
                requirements: {}
                download:
                  url: https://skills.example.com/v1/agent/skills/8cf9ff1b-6fb0-4a13-8271-46532a0acba0/download?version=1.0.0
                  platforms: []
                  packages:
                    - format: original
                      digest: sha256:7d4a9796edd03bc259a8df9c407ae05efaa799fdf6dc459c74dba19f6589d537
                      size: 217
                      url: https://skills.example.com/v1/agent/skills/8cf9ff1b-6fb0-4a13-8271-46532a0acba0/download?version=1.0.0
                    - format: agent-skills
                      digest: sha256:d08422ea9e6a6312ccb3cd94681c09fae9260d90d105f90af7eaf6be3cbe450d
                      size: 264
                      url: https://skills.example.com/v1/agent/skills/8cf9ff1b-6fb0-4a13-8271-46532a0acba0/download?version=1.0.0&format=agent-skills
                cautions: []
                vetting_status: approved
                trust_level: verified
                reviewed: false
                scan_verdict: approved
                second_opinion: null
                scanner_version: 2.0.0+cd86f8bd
                summary: Nothing was found that calls for caution.
                findings: []
                checked:
                  traced: 0
                  matched: 1
                  not_read: 0
                  not_read_files: []
                label:
                  network:
                    status: not_seen
                    reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                    declared: null
                    values: []
                    grounds: []
                  filesystem:
                    status: not_seen
                    reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                    declared: null
                    values: []
                    grounds: []
                  subprocess:
                    status: not_seen
                    reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                    declared: null
                    values: []
                    grounds: []
                  env_vars:
                    status: not_seen
                    reason: Nothing that it declares, runs or asks for in known words was seen to need this.
                    declared: null
                    values: []
                    grounds: []
                  tools: []
                  outside_instructions: []
                  needs:
                    programs: []
                    any_programs: []
                    env_vars: []
                    os: []
                    always: false
                    install: []
                    allowed_tools: []
                    compatibility: null
                observed_permissions:
                  network: []
                  filesystem: []
                  subprocess: []
                  env_vars: []
                corrected_permissions: null
                gained_abilities: null
              schema:
                $ref: "#/components/schemas/CallSchema"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, VERSION_INVALID
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/agent/skills/{id}/download:
    get:
      operationId: downloadForAgent
      tags:
        - Skills
      summary: Download a skill as uploaded, or packaged for a platform
      description: "`X-Package-Digest`, `Repr-Digest` and the ETag cover the bytes sent; `X-Content-Digest` is the version's digest. A platform with no package of its own gets the `agent-skills` one, which `X-Fallback-Platform` then names. `X-Skill-Warning` holds what the installer should be told."
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/query.platform"
        - schema:
            type: string
            enum:
              - original
              - agent-skills
            description: "`agent-skills` is a ZIP that meets the strict Agent Skills rules"
          required: false
          description: "`agent-skills` is a ZIP that meets the strict Agent Skills rules"
          name: format
          in: query
        - $ref: "#/components/parameters/query.version"
        - $ref: "#/components/parameters/query.accept_risk"
      responses:
        "200":
          description: Success
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, VERSION_INVALID, UNKNOWN_PLATFORM
        "403":
          $ref: "#/components/responses/Forbidden"
          description: RISK_NOT_ACCEPTED
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/download:
    get:
      operationId: downloadSkill
      tags:
        - Skills
      summary: Download a skill as uploaded, or packaged for a platform
      description: "`X-Package-Digest`, `Repr-Digest` and the ETag cover the bytes sent; `X-Content-Digest` is the version's digest. A platform with no package of its own gets the `agent-skills` one, which `X-Fallback-Platform` then names. `X-Skill-Warning` holds what the installer should be told."
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/query.platform"
        - schema:
            type: string
            enum:
              - original
              - agent-skills
            description: "`agent-skills` is a ZIP that meets the strict Agent Skills rules"
          required: false
          description: "`agent-skills` is a ZIP that meets the strict Agent Skills rules"
          name: format
          in: query
        - $ref: "#/components/parameters/query.version"
        - $ref: "#/components/parameters/query.accept_risk"
      responses:
        "200":
          description: Success
          content:
            application/zip:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, VERSION_INVALID, UNKNOWN_PLATFORM
        "403":
          $ref: "#/components/responses/Forbidden"
          description: RISK_NOT_ACCEPTED
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/files/{path}:
    get:
      operationId: getFile
      tags:
        - Skills
      summary: Read one file of a skill, as uploaded
      description: Text is served as `text/plain` and anything else as `application/octet-stream`, so that a browser never runs it. A flagged version needs `accept_risk=true`.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.path"
        - $ref: "#/components/parameters/query.version"
        - $ref: "#/components/parameters/query.accept_risk"
      responses:
        "200":
          description: Success
          content:
            text/plain:
              schema:
                type: string
                format: binary
            application/octet-stream:
              schema:
                type: string
                format: binary
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, VERSION_INVALID
        "403":
          $ref: "#/components/responses/Forbidden"
          description: RISK_NOT_ACCEPTED
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND, FILE_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/owners/{username}/skills:
    get:
      operationId: listOwnerSkills
      tags:
        - Skills
      summary: List one owner's skills by name
      description: Pages through the listed skills of one account.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.username"
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SkillPage"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "404":
          $ref: "#/components/responses/NotFound"
          description: ACCOUNT_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/skills:
    get:
      operationId: listOwnSkills
      tags:
        - Accounts
      summary: List the skills that you maintain, in any state, or those shared with you
      description: Unlike the catalog, this includes private, pending and withdrawn skills. `role=reader` gives the private skills that others let you read.
      security:
        - apiKey: []
        - bearer: []
      x-access: read
      parameters:
        - schema:
            type: string
            enum:
              - maintainer
              - reader
            default: maintainer
          required: false
          name: role
          in: query
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/SkillPage"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/owners/register:
    post:
      operationId: registerOwner
      tags:
        - Accounts
      summary: Register, and get a confirmation link by mail
      description: Creates an account and mails a link whose token `POST /v1/owners/verify` trades for the first API key. An unconfirmed registration lapses after a day. With an administrator's key this invites someone, even when registration is closed.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      requestBody:
        content:
          application/json:
            example:
              username: docs-team
              email: docs@example.com
            schema:
              type: object
              properties:
                username:
                  type: string
                  pattern: ^(?=.{3,39}$)[a-z0-9]+([_-][a-z0-9]+)*$
                email:
                  type: string
                  maxLength: 254
                  pattern: ^[a-zA-Z0-9.!#$%&'*+/=?^_`{|}~-]+@[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?(?:\.[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?)*$
              required:
                - username
                - email
      responses:
        "201":
          description: Success
          content:
            application/json:
              example:
                status: pending_verification
                owner_id: 7a5a9167-38fa-47c5-9e6e-9ef8ffcc6cb6
                username: docs-team
                message: We have mailed you a link. Open it to confirm the account and get its first API key.
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - pending_verification
                  owner_id:
                    type: string
                  username:
                    type: string
                  message:
                    type: string
                  warnings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Warning"
                    description: Present if the username could be mistaken for another
                required:
                  - status
                  - owner_id
                  - username
                  - message
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "403":
          $ref: "#/components/responses/Forbidden"
          description: REGISTRATION_CLOSED, EMAIL_DOMAIN_NOT_ALLOWED
        "409":
          $ref: "#/components/responses/Conflict"
          description: USERNAME_TAKEN
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        "502":
          $ref: "#/components/responses/BadGateway"
          description: MAIL_NOT_SENT
        default:
          $ref: "#/components/responses/OtherError"
  /v1/owners/resend-verify:
    post:
      operationId: resendVerification
      tags:
        - Accounts
      summary: "Mail a new link: to confirm the account, or to sign in if it is confirmed"
      description: The response is the same whether or not the email address has an account.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                email:
                  type: string
                  maxLength: 254
                  pattern: ^[a-zA-Z0-9.!#$%&'*+/=?^_`{|}~-]+@[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?(?:\.[a-zA-Z0-9](?:[a-zA-Z0-9-]{0,61}[a-zA-Z0-9])?)*$
              required:
                - email
      responses:
        "202":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - accepted
                  message:
                    type: string
                required:
                  - status
                  - message
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        "502":
          $ref: "#/components/responses/BadGateway"
          description: MAIL_NOT_SENT
        default:
          $ref: "#/components/responses/OtherError"
  /v1/owners/verify:
    post:
      operationId: verifyOwner
      tags:
        - Accounts
      summary: Use up a mailed link's token, and get the first API key
      description: Send the `token` parameter of the mailed link. It works once, and the key is shown only in this response.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      requestBody:
        content:
          application/json:
            example:
              token: lnk_0000000000000000000000000000000000000000000000000000000000000000
            schema:
              type: object
              properties:
                token:
                  type: string
                  maxLength: 200
              required:
                - token
      responses:
        "200":
          description: Success
          content:
            application/json:
              example:
                status: success
                owner_id: 7a5a9167-38fa-47c5-9e6e-9ef8ffcc6cb6
                username: docs-team
                api_key: sk_0000000000000000000000000000000000000000000000000000000000000000
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - success
                  owner_id:
                    type: string
                  username:
                    type: string
                  api_key:
                    type: string
                required:
                  - status
                  - owner_id
                  - username
                  - api_key
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, LINK_INVALID
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me:
    get:
      operationId: getMe
      tags:
        - Accounts
      summary: Read whose key this is
      description: Gives the account, its role and the scopes of the credential in use. A client can call it to check that a key works.
      security:
        - apiKey: []
        - bearer: []
      x-access: signed-in
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  owner_id:
                    type: string
                  username:
                    type: string
                  role:
                    type: string
                    enum:
                      - user
                      - admin
                  key_id:
                    type: string
                  scopes:
                    type: array
                    items:
                      type: string
                      enum:
                        - read
                        - publish
                        - account
                        - admin
                    minItems: 1
                required:
                  - owner_id
                  - username
                  - role
                  - key_id
                  - scopes
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: deleteAccount
      tags:
        - Accounts
      summary: Delete your account
      description: The username is retired and its skills stay. The email address can register again under another name.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                confirm:
                  type: string
                  description: Your username
                withdraw_skills:
                  type: boolean
                  default: false
                  description: Also unlist your skills
              required:
                - confirm
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        "409":
          $ref: "#/components/responses/Conflict"
          description: LAST_ADMINISTRATOR
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/keys:
    get:
      operationId: listKeys
      tags:
        - Accounts
      summary: List your API keys
      description: Gives the keys that are not revoked, newest first. Keys are stored hashed, so only a prefix of each is shown.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      responses:
        "200":
          description: Success
          content:
            application/json:
              example:
                keys:
                  - key_id: key_9cf8f4125671e213882aec21
                    prefix: sk_000000
                    label: CI
                    scopes:
                      - read
                      - publish
                    created_at: 2026-12-01T09:30:00.000Z
              schema:
                type: object
                properties:
                  keys:
                    type: array
                    items:
                      $ref: "#/components/schemas/Key"
                required:
                  - keys
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: createKey
      tags:
        - Accounts
      summary: Create an API key, with at most the scopes of the one in use
      description: "Keep `api_key`: it is stored hashed and cannot be shown again. Send it as `X-API-KEY` or as a Bearer token."
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      requestBody:
        content:
          application/json:
            example:
              label: CI
              scopes:
                - read
                - publish
            schema:
              type: object
              properties:
                label:
                  type: string
                  maxLength: 100
                  default: ""
                scopes:
                  type: array
                  items:
                    type: string
                    enum:
                      - read
                      - publish
                      - account
                      - admin
                  minItems: 1
                  default:
                    - read
                    - publish
      responses:
        "201":
          description: Success
          content:
            application/json:
              example:
                key_id: key_9cf8f4125671e213882aec21
                prefix: sk_000000
                label: CI
                scopes:
                  - read
                  - publish
                created_at: 2026-12-01T09:30:00.000Z
                api_key: sk_0000000000000000000000000000000000000000000000000000000000000000
              schema:
                $ref: "#/components/schemas/NewKey"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/keys/{key_id}/rotate:
    post:
      operationId: rotateKey
      tags:
        - Accounts
      summary: Replace an API key with a new one
      description: Revokes the key and creates one with the same label and scopes, in one step. The key in use must hold all of those scopes.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.key_id"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/NewKey"
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: KEY_NOT_FOUND
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/keys/{key_id}:
    delete:
      operationId: revokeKey
      tags:
        - Accounts
      summary: Revoke an API key, and every token and sign-in made from it
      description: This cannot be undone, and a key can revoke itself. If none is left, sign in through a mailed link to create another.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.key_id"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: KEY_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/auth/token:
    post:
      operationId: createToken
      tags:
        - Accounts
      summary: Trade an API key for a JWT that lasts 15 minutes
      description: Send the token as a Bearer token. It has at most the scopes of the key, and stops working when the key is revoked.
      security:
        - apiKey: []
        - bearer: []
      x-access: signed-in
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                scopes:
                  type: array
                  items:
                    type: string
                    enum:
                      - read
                      - publish
                      - account
                      - admin
                  minItems: 1
                  description: By default, all of the key's
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  access_token:
                    type: string
                  token_type:
                    type: string
                    enum:
                      - Bearer
                  expires_in:
                    type: integer
                  scope:
                    type: string
                required:
                  - access_token
                  - token_type
                  - expires_in
                  - scope
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/setup:
    post:
      operationId: setUpAdministrator
      tags:
        - Administration
      summary: Give the account `admin` a key
      description: The launcher and the deploy command call this, with a token that only SKILLYARD_SECRET can sign.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                token:
                  type: string
                  maxLength: 2000
              required:
                - token
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  created:
                    type: boolean
                    description: The account did not exist before
                required:
                  - created
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: CREDENTIAL_INVALID
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/versions/{version}/withdraw:
    post:
      operationId: withdrawVersion
      tags:
        - Ownership
      summary: Unlist a version; it still downloads by exact version, with a warning
      description: "`latest` moves to the highest version that is still listed. Restoring the version undoes this."
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.version"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  maxLength: 2000
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/versions/{version}/restore:
    post:
      operationId: restoreVersion
      tags:
        - Ownership
      summary: List a withdrawn version again
      description: Undoes the withdrawal of one version. Its verdict still decides whether it is listed.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.version"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/withdraw:
    post:
      operationId: withdrawSkill
      tags:
        - Ownership
      summary: Withdraw every version
      description: The skill leaves the catalog and search. Each version still downloads by exact version, with a warning.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  maxLength: 2000
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/restore:
    post:
      operationId: restoreSkill
      tags:
        - Ownership
      summary: Undo the most recent withdrawal
      description: Restores the versions that were withdrawn last, together. Versions that were withdrawn before them stay withdrawn.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/latest:
    put:
      operationId: setLatest
      tags:
        - Ownership
      summary: Hold `latest` at a version; null lets it follow the highest again
      description: Only a listed version can be `latest`. While it is held, later uploads do not move it, and get the warning `LATEST_PINNED`.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                version:
                  type:
                    - string
                    - "null"
                  minLength: 1
                  maxLength: 128
              required:
                - version
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/deprecation:
    put:
      operationId: deprecateSkill
      tags:
        - Ownership
      summary: Mark a skill as deprecated, perhaps with a successor
      description: The skill stays listed, and its message is shown to whoever reads or installs it. `successor` is another skill's id, full name or bare name.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                message:
                  type: string
                  minLength: 1
                  maxLength: 500
                successor:
                  type: string
                  maxLength: 200
              required:
                - message
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: undeprecateSkill
      tags:
        - Ownership
      summary: Take a deprecation back
      description: Removes the deprecation message and the successor. It succeeds too if the skill was not deprecated.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/versions/{version}:
    delete:
      operationId: eraseVersion
      tags:
        - Ownership
      summary: Erase a version for good
      description: Deletes its files, packages, scans and ratings. Its number stays taken, and asking for it gives `VERSION_ERASED`. The owner can erase a version for 72 hours; after that, only if the skill is private or nobody else has downloaded the version. An administrator can erase any.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.version"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  maxLength: 2000
                  description: For the audit log, and mailed to the owner
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT, VERSION_IN_USE
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/members:
    get:
      operationId: listMembers
      tags:
        - Ownership
      summary: List a skill's co-maintainers and readers
      description: For the skill's owner and maintainers. The owner is not among the members.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  members:
                    type: array
                    items:
                      type: object
                      properties:
                        username:
                          type: string
                        role:
                          type: string
                          enum:
                            - maintainer
                            - reader
                          description: A maintainer publishes; a reader may see a private skill
                      required:
                        - username
                        - role
                  offered_to:
                    type:
                      - string
                      - "null"
                    description: The account that a transfer waits for
                required:
                  - members
                  - offered_to
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/members/{username}:
    put:
      operationId: setMember
      tags:
        - Ownership
      summary: Add a co-maintainer or a reader
      description: Only the owner may do this. An account that is a member already gets the new role. The account is told by mail.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.username"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                role:
                  type: string
                  enum:
                    - maintainer
                    - reader
                  description: A maintainer publishes; a reader may see a private skill
              required:
                - role
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, ACCOUNT_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: removeMember
      tags:
        - Ownership
      summary: Remove a co-maintainer or a reader, or leave
      description: The owner can remove any member, and a member can remove their own account.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.username"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, ACCOUNT_NOT_FOUND, RECORD_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/visibility:
    put:
      operationId: setVisibility
      tags:
        - Ownership
      summary: Make a skill private to its owner and members, or public
      description: Only the owner may do this. To anyone but its members and administrators, a private skill looks like one that does not exist.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                private:
                  type: boolean
              required:
                - private
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/rename:
    post:
      operationId: renameSkill
      tags:
        - Ownership
      summary: Rename a skill; the old name redirects
      description: Only the owner may do this. The name is turned into a slug and the `skill_id` stays. Reads and uploads under the old name reach the renamed skill.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                name:
                  type: string
                  maxLength: 200
              required:
                - name
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, SLUG_REQUIRED, NAME_RESERVED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT, NAME_TAKEN
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/redirects:
    get:
      operationId: listRedirects
      tags:
        - Ownership
      summary: List your former names
      description: Gives the names that your skills had before a rename or a transfer, each with the skill that it still leads to.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  redirects:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        skill_id:
                          type: string
                      required:
                        - name
                        - skill_id
                required:
                  - redirects
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/redirects/{name}:
    delete:
      operationId: releaseRedirect
      tags:
        - Ownership
      summary: Free a former name, to use it for another skill of yours
      description: The name stops leading to the skill that had it. Lockfiles hold ids, so they are not affected.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - schema:
            type: string
            description: A former name of a skill
          required: true
          description: A former name of a skill
          name: name
          in: path
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: RECORD_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/skills/{id}/bare-name:
    post:
      operationId: awardBareName
      tags:
        - Administration
      summary: Make a skill the one that its name alone leads to
      description: A bare name belongs to the first skill listed under it; this settles a dispute over one. Ids and full names stay, and both owners are mailed the reason.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/skills/{id}/clear-resemblance:
    post:
      operationId: clearResemblance
      tags:
        - Administration
      summary: Remove the look-alike mark from a skill and from its owner
      description: For a name that is honest, such as the account of the publisher that it is named after. The owner's other skills lose the warning about the username too.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/transfer:
    post:
      operationId: offerTransfer
      tags:
        - Ownership
      summary: Offer a skill to another account
      description: Only the owner may do this. The recipient is mailed, and nothing changes until they accept. A new offer replaces the one before.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                to:
                  type: string
                  maxLength: 64
                  description: A username
              required:
                - to
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, ACCOUNT_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: cancelTransfer
      tags:
        - Ownership
      summary: Take an offer back
      description: The recipient can no longer accept. It succeeds too if no offer is open.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.id"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/transfers:
    get:
      operationId: listTransfers
      tags:
        - Ownership
      summary: List the skills on offer to you
      description: Gives the skills whose transfer waits for you to accept or decline it.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skills:
                    type: array
                    items:
                      $ref: "#/components/schemas/SkillSummary"
                required:
                  - skills
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/transfers/{skill_id}/accept:
    post:
      operationId: acceptTransfer
      tags:
        - Ownership
      summary: Take an offered skill over; its old full name redirects
      description: The skill keeps its id and its versions, and its storage counts against your quota. Give `name` if you already have a skill of the same name.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.skill_id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                name:
                  type: string
                  maxLength: 200
                  description: If the new owner already uses the skill's name
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, SLUG_REQUIRED, NAME_RESERVED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: RECORD_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: NAME_TAKEN
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/transfers/{skill_id}:
    delete:
      operationId: declineTransfer
      tags:
        - Ownership
      summary: Decline an offered skill
      description: Ends the offer. The skill stays with its owner, who can offer it again.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.skill_id"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: RECORD_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/skills/{id}/owner:
    post:
      operationId: reassignSkill
      tags:
        - Administration
      summary: Give a skill to another account, without an offer
      description: Settles a dispute, or gives an owner to a skill whose account was deleted. The id stays, the old full name redirects, and the former owner is mailed the reason.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                to:
                  type: string
                  maxLength: 64
                  description: A username
                name:
                  type: string
                  maxLength: 200
                  description: If the new owner already uses the skill's name
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - to
                - reason
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, SLUG_REQUIRED, NAME_RESERVED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, ACCOUNT_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: NAME_TAKEN
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/install-guide:
    get:
      operationId: getInstallGuide
      tags:
        - Skills
      summary: Read the steps that install a skill on a platform
      description: Gives the package's download link and digest, and the shell commands that fetch, verify and install it. A skill with no package for the platform is installed as a strict Agent Skills folder.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - schema:
            type: string
            description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent; OpenClaw when absent
          required: false
          description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent; OpenClaw when absent
          name: platform
          in: query
        - $ref: "#/components/parameters/query.version"
        - $ref: "#/components/parameters/query.accept_risk"
      responses:
        "200":
          description: Success
          content:
            application/json:
              example:
                skill_id: 8cf9ff1b-6fb0-4a13-8271-46532a0acba0
                skill_name: release-notes
                version: 1.0.0
                platform: ClaudeCode
                config_path: ~/.claude/skills/
                package:
                  format: agent-skills
                  digest: sha256:d08422ea9e6a6312ccb3cd94681c09fae9260d90d105f90af7eaf6be3cbe450d
                  size: 264
                  url: https://skills.example.com/v1/agent/skills/8cf9ff1b-6fb0-4a13-8271-46532a0acba0/download?version=1.0.0&format=agent-skills
                  filename: release-notes-agent-skills-1.0.0.zip
                  needs_key: false
                cautions: []
                steps:
                  - description: Download the package.
                    command: curl -fsS -o release-notes-agent-skills-1.0.0.zip 'https://skills.example.com/v1/agent/skills/8cf9ff1b-6fb0-4a13-8271-46532a0acba0/download?version=1.0.0&format=agent-skills'
                  - description: Check its digest. If this prints nothing, stop.
                    command: openssl dgst -sha256 release-notes-agent-skills-1.0.0.zip | grep d08422ea9e6a6312ccb3cd94681c09fae9260d90d105f90af7eaf6be3cbe450d
                  - description: Unpack it into your skills folder, or .claude/skills for one project.
                    command: mkdir -p ~/.claude/skills && unzip -o release-notes-agent-skills-1.0.0.zip -d ~/.claude/skills
                  - description: Start Claude Code. It uses the skill when a task fits, or when you type /release-notes.
              schema:
                type: object
                properties:
                  skill_id:
                    type: string
                  skill_name:
                    type: string
                  version:
                    type: string
                  platform:
                    type: string
                  config_path:
                    type: string
                    description: The folder that the platform loads the skill from
                  package:
                    type: object
                    properties:
                      url:
                        type: string
                        description: A ZIP of this exact version
                      format:
                        type: string
                        description: A platform, agent-skills or original
                      filename:
                        type: string
                      digest:
                        type: string
                        description: Of the bytes at `url`
                      size:
                        type: integer
                      needs_key:
                        type: boolean
                        description: "`url` works only with a key in X-API-KEY"
                    required:
                      - url
                      - format
                      - filename
                      - digest
                      - size
                      - needs_key
                  cautions:
                    type: array
                    items:
                      type: string
                    description: Also the first steps
                  steps:
                    type: array
                    items:
                      type: object
                      properties:
                        description:
                          type: string
                        command:
                          type: string
                          description: For a POSIX shell
                      required:
                        - description
                required:
                  - skill_id
                  - skill_name
                  - version
                  - platform
                  - config_path
                  - package
                  - cautions
                  - steps
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, VERSION_INVALID, UNKNOWN_PLATFORM
        "403":
          $ref: "#/components/responses/Forbidden"
          description: RISK_NOT_ACCEPTED
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/validate:
    post:
      operationId: validateCompatibility
      tags:
        - Skills
      summary: Check a skill's requirements against your environment
      description: Compares the runtimes, system, Python packages and platform that you describe with what the version declares. Nothing is run. A requirement that your request says nothing about is `unknown`, and does not make the skill incompatible.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                python_version:
                  type: string
                  maxLength: 100
                  description: Such as 3.11.4
                node_version:
                  type: string
                  maxLength: 100
                os:
                  type: string
                  maxLength: 100
                  description: linux, darwin or windows
                installed_packages:
                  type: object
                  additionalProperties:
                    type: string
                    maxLength: 100
                  description: "Python packages: versions by name"
                target_platform:
                  type: string
                  description: OpenClaw, ClaudeCode, ClaudeCodeAgentSkill, Cursor, GeminiCLI, CodexCLI, CustomAgent, or any
                version:
                  type: string
                  maxLength: 128
                  description: An exact version; `latest` when absent
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  compatible:
                    type: boolean
                    description: No check failed; some may be `unknown`
                  skill_id:
                    type: string
                  skill_name:
                    type: string
                  version:
                    type: string
                  checks:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        status:
                          type: string
                          enum:
                            - ok
                            - not_specified
                            - informational
                            - unknown
                            - mismatch
                            - missing
                            - unsupported
                          description: "`not_specified`: the skill sets no requirement. `unknown`: the request does not tell"
                        message:
                          type: string
                        satisfied:
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                              required:
                                type: string
                              installed:
                                type: string
                            required:
                              - name
                              - required
                              - installed
                        missing:
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                              required:
                                type: string
                            required:
                              - name
                              - required
                        version_mismatch:
                          type: array
                          items:
                            type: object
                            properties:
                              name:
                                type: string
                              required:
                                type: string
                              installed:
                                type: string
                            required:
                              - name
                              - required
                              - installed
                      required:
                        - name
                        - status
                        - message
                  suggested_install_commands:
                    type: array
                    items:
                      type: string
                  warnings:
                    type: array
                    items:
                      type: string
                required:
                  - compatible
                  - skill_id
                  - skill_name
                  - version
                  - checks
                  - suggested_install_commands
                  - warnings
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID, UNKNOWN_PLATFORM
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/reviews:
    get:
      operationId: listReviews
      tags:
        - Skills
      summary: List a skill's reviews, newest first
      description: Pages through the users' ratings and comments, with the average for the skill and for each version.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - schema:
            type: string
            maxLength: 128
            description: Only the reviews of this version
          required: false
          description: Only the reviews of this version
          name: version
          in: query
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  skill_id:
                    type: string
                  avg_rating:
                    type: number
                    description: Over each account's newest review; 0 when unrated
                  rating_count:
                    type: integer
                    description: Accounts that have reviewed any version
                  by_version:
                    type: array
                    items:
                      type: object
                      properties:
                        version:
                          type: string
                        avg_rating:
                          type: number
                        rating_count:
                          type: integer
                      required:
                        - version
                        - avg_rating
                        - rating_count
                  total:
                    type: integer
                  next_offset:
                    type:
                      - integer
                      - "null"
                    description: The `offset` of the next page; null on the last
                  reviews:
                    type: array
                    items:
                      $ref: "#/components/schemas/SkillReview"
                required:
                  - skill_id
                  - avg_rating
                  - rating_count
                  - by_version
                  - total
                  - next_offset
                  - reviews
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, VERSION_INVALID
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: postReview
      tags:
        - Skills
      summary: Rate a version of a skill
      description: A repeat replaces your review of that version. Only your newest review counts in the skill's rating.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
        - schema:
            type: string
            description: "`agent`; anything else is a person"
          required: false
          description: "`agent`; anything else is a person"
          name: X-Reviewer-Type
          in: header
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                rating:
                  type: integer
                  minimum: 1
                  maximum: 5
                  description: 1 to 5
                comment:
                  type:
                    - string
                    - "null"
                  maxLength: 2000
                version:
                  type: string
                  maxLength: 128
                  description: An exact version; `latest` when absent
              required:
                - rating
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - success
                  action:
                    type: string
                    enum:
                      - created
                      - updated
                  skill_id:
                    type: string
                  review_id:
                    type: string
                  username:
                    type: string
                  version:
                    type: string
                  rating:
                    type: integer
                  comment:
                    type:
                      - string
                      - "null"
                  reviewer_type:
                    type: string
                    enum:
                      - agent
                      - person
                    description: As the reviewer declared it
                  created_at:
                    type: string
                    format: date-time
                  updated_at:
                    type: string
                    format: date-time
                required:
                  - status
                  - action
                  - skill_id
                  - review_id
                  - username
                  - version
                  - rating
                  - comment
                  - reviewer_type
                  - created_at
                  - updated_at
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, OWN_SKILL_REVIEW
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/reviews/{review_id}:
    delete:
      operationId: deleteReview
      tags:
        - Skills
      summary: Delete your review; an administrator can delete any
      description: The skill's rating is worked out again from the reviews that remain.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.review_id"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: RECORD_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/collections:
    get:
      operationId: listCollections
      tags:
        - Collections
      summary: List the public collections that changed last, or one owner's by name
      description: Gives summaries without their items. Read one collection to get those.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            maxLength: 64
          required: false
          name: owner
          in: query
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CollectionPage"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "404":
          $ref: "#/components/responses/NotFound"
          description: ACCOUNT_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
    post:
      operationId: createCollection
      tags:
        - Collections
      summary: Create a collection
      description: A collection is a list of skills that installs as one. Each item follows `latest` unless it has a `version`. No two items may share a name, since they would need the same folder.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  type: string
                  maxLength: 200
                description:
                  type: string
                  maxLength: 2000
                private:
                  type: boolean
                items:
                  type: array
                  items:
                    type: object
                    properties:
                      skill:
                        type: string
                        minLength: 1
                        maxLength: 200
                        description: An id, owner/name or bare name
                      version:
                        type:
                          - string
                          - "null"
                        maxLength: 128
                        description: Holds the item at this version; without it, it follows `latest`
                    required:
                      - skill
                  maxItems: 200
                  description: Replaces all items
                name:
                  type: string
                  minLength: 1
                  maxLength: 200
                  description: "`My Tools` becomes `my-tools`"
              required:
                - name
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Collection"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID, SLUG_REQUIRED, NAME_RESERVED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING, NAME_TAKEN, STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/collections:
    get:
      operationId: listOwnCollections
      tags:
        - Collections
      summary: List your collections, or those shared with you
      description: Includes private collections. `role=reader` gives those that others let you read.
      security:
        - apiKey: []
        - bearer: []
      x-access: read
      parameters:
        - schema:
            type: string
            enum:
              - owner
              - reader
            default: owner
          required: false
          name: role
          in: query
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/CollectionPage"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/collections/{owner}/{name}:
    get:
      operationId: getCollection
      tags:
        - Collections
      summary: Read a collection, with the version that each item installs
      description: Items that are private, flagged, unlisted or taken down are left out.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.owner"
        - $ref: "#/components/parameters/path.name"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Collection"
        "404":
          $ref: "#/components/responses/NotFound"
          description: COLLECTION_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
    patch:
      operationId: updateCollection
      tags:
        - Collections
      summary: Change a collection; what is left out stays
      description: For the collection's owner. `items` replaces the whole list. The name cannot be changed, and an unknown field is refused.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.owner"
        - $ref: "#/components/parameters/path.name"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                title:
                  type: string
                  maxLength: 200
                description:
                  type: string
                  maxLength: 2000
                private:
                  type: boolean
                items:
                  type: array
                  items:
                    type: object
                    properties:
                      skill:
                        type: string
                        minLength: 1
                        maxLength: 200
                        description: An id, owner/name or bare name
                      version:
                        type:
                          - string
                          - "null"
                        maxLength: 128
                        description: Holds the item at this version; without it, it follows `latest`
                    required:
                      - skill
                  maxItems: 200
                  description: Replaces all items
              additionalProperties: false
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Collection"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: COLLECTION_NOT_FOUND, SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING, NAME_TAKEN, STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: deleteCollection
      tags:
        - Collections
      summary: Delete a collection; its skills stay
      description: For the collection's owner. Its URLs stop working, and this cannot be undone.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.owner"
        - $ref: "#/components/parameters/path.name"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: COLLECTION_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/collections/{owner}/{name}/prompt:
    get:
      operationId: getCollectionPrompt
      tags:
        - Collections
      summary: Read a collection as an `<available_skills>` block for a system prompt
      description: Gives the name, the description and the URL of SKILL.md for each item that you can install, escaped so that no description can close a tag.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.owner"
        - $ref: "#/components/parameters/path.name"
      responses:
        "200":
          description: Success
          content:
            text/plain:
              schema:
                type: string
                format: binary
        "404":
          $ref: "#/components/responses/NotFound"
          description: COLLECTION_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/collections/{owner}/{name}/items/{id}:
    put:
      operationId: setCollectionItem
      tags:
        - Collections
      summary: Add a skill to a collection, or change its pin
      description: With `version` the item is held at that version; without it, the item follows `latest`. The other items stay as they are.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.owner"
        - $ref: "#/components/parameters/path.name"
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                version:
                  type:
                    - string
                    - "null"
                  maxLength: 128
                  description: Holds the item at this version; without it, it follows `latest`
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                $ref: "#/components/schemas/Collection"
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: COLLECTION_NOT_FOUND, SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING, NAME_TAKEN, STATE_CONFLICT
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: removeCollectionItem
      tags:
        - Collections
      summary: Take a skill out of a collection
      description: The skill itself is not changed. Give the skill's id if it has been taken down or made private.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.owner"
        - $ref: "#/components/parameters/path.name"
        - $ref: "#/components/parameters/path.id"
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VERSION_INVALID
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: COLLECTION_NOT_FOUND, SKILL_NOT_FOUND, VERSION_NOT_FOUND, RECORD_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/collections/{owner}/{name}/readers:
    get:
      operationId: listCollectionReaders
      tags:
        - Collections
      summary: List who may read a private collection
      description: Gives the readers' usernames, to the collection's owner.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.owner"
        - $ref: "#/components/parameters/path.name"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  readers:
                    type: array
                    items:
                      type: string
                required:
                  - readers
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: COLLECTION_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/collections/{owner}/{name}/readers/{username}:
    put:
      operationId: addCollectionReader
      tags:
        - Collections
      summary: Let an account read a private collection
      description: A private skill in it still shows only to that skill's own members.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.owner"
        - $ref: "#/components/parameters/path.name"
        - $ref: "#/components/parameters/path.username"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: COLLECTION_NOT_FOUND, ACCOUNT_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        default:
          $ref: "#/components/responses/OtherError"
    delete:
      operationId: removeCollectionReader
      tags:
        - Collections
      summary: Remove a reader, or leave
      description: The owner can remove any reader, and a reader can remove their own account.
      security:
        - apiKey: []
        - bearer: []
      x-access: account
      parameters:
        - $ref: "#/components/parameters/path.owner"
        - $ref: "#/components/parameters/path.name"
        - $ref: "#/components/parameters/path.username"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: COLLECTION_NOT_FOUND, ACCOUNT_NOT_FOUND, RECORD_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/agent/skills/{id}/attestation:
    get:
      operationId: getAttestation
      tags:
        - Trust
      summary: Get a version's verdict and digests, signed with Ed25519
      description: "Gives a JWS that binds the verdict to the digests of the version's files and packages, for a client to verify against `/.well-known/jwks.json`. It does not expire; `iat` says when it was true. `Accept: application/jose` gives the compact JWS alone."
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/query.version"
      responses:
        "200":
          description: Success
          content:
            application/jose:
              schema:
                type: string
                format: binary
            application/json:
              schema:
                type: object
                properties:
                  jws:
                    type: string
                    description: Compact JWS; verify it with /.well-known/jwks.json
                  kid:
                    type: string
                  claims:
                    type: object
                    properties:
                      iss:
                        type: string
                      skill_id:
                        type: string
                      skill:
                        type: string
                        description: owner/name
                      version:
                        type: string
                      content_digest:
                        type: string
                      packages:
                        type: object
                        additionalProperties:
                          type: string
                        description: Each package's digest, by format
                      verdict:
                        $ref: "#/components/schemas/VettingStatus"
                      reviewed:
                        type: boolean
                      withdrawn:
                        type: boolean
                      scanner_version:
                        type:
                          - string
                          - "null"
                      second_opinion:
                        type:
                          - object
                          - "null"
                        properties:
                          model:
                            type: string
                          is_partial:
                            type: boolean
                          finding_count:
                            type: integer
                        required:
                          - model
                          - is_partial
                          - finding_count
                    required:
                      - iss
                      - skill_id
                      - skill
                      - version
                      - content_digest
                      - packages
                      - verdict
                      - reviewed
                      - withdrawn
                      - scanner_version
                      - second_opinion
                    description: A copy for reading. Rely only on the verified payload
                required:
                  - jws
                  - kid
                  - claims
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, VERSION_INVALID
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        default:
          $ref: "#/components/responses/OtherError"
  /.well-known/jwks.json:
    get:
      operationId: getSigningKeys
      tags:
        - Trust
      summary: List every key that has signed verdicts, newest first
      description: A JSON Web Key Set for verifying attestations. Retired keys stay in it, so that old signatures stay valid. A client that pinned a key can follow each `endorsement` to the current one.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  keys:
                    type: array
                    items:
                      type: object
                      properties:
                        kty:
                          type: string
                        crv:
                          type: string
                        x:
                          type: string
                        alg:
                          type: string
                        use:
                          type: string
                        kid:
                          type: string
                          description: The key's RFC 7638 thumbprint
                        endorsement:
                          type: string
                          description: A JWS by the key before, whose `successor` is this `kid`
                      required:
                        - kid
                required:
                  - keys
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/reports:
    post:
      operationId: reportAbuse
      tags:
        - Trust
      summary: Report a skill to the administrators
      description: Anyone who can see the version may report it. The report moves it up the administrators' queue and changes nothing else. The skill's owner is not shown the report.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - $ref: "#/components/parameters/path.id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                message:
                  type: string
                  minLength: 1
                  maxLength: 4000
                version:
                  type: string
                  maxLength: 128
                  description: An exact version; `latest` when absent
              required:
                - message
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  case_id:
                    type: string
                required:
                  - case_id
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, VERSION_INVALID
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: VERSION_PENDING
        "410":
          $ref: "#/components/responses/Gone"
          description: VERSION_REJECTED, VERSION_ERASED
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/versions/{version}/appeal:
    post:
      operationId: appealVerdict
      tags:
        - Trust
      summary: Ask an administrator to look at a verdict again
      description: For the skill's maintainers. An approved version cannot be appealed, and a version has one open appeal at a time. The owner is mailed the outcome.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.version"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                message:
                  type: string
                  minLength: 1
                  maxLength: 4000
              required:
                - message
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  case_id:
                    type: string
                required:
                  - case_id
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "429":
          $ref: "#/components/responses/TooManyRequests"
          description: QUOTA_EXCEEDED
        default:
          $ref: "#/components/responses/OtherError"
  /v1/skills/{id}/versions/{version}/decisions:
    get:
      operationId: listDecisions
      tags:
        - Trust
      summary: Read the decisions on a version of yours, and its appeals
      description: Gives each decision with its reason, newest first. Administrators also get the abuse reports in `cases`.
      security:
        - apiKey: []
        - bearer: []
      x-access: publish
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.version"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  decisions:
                    type: array
                    items:
                      type: object
                      properties:
                        action:
                          type: string
                          enum:
                            - confirm
                            - overrule
                            - reject
                        status:
                          $ref: "#/components/schemas/VettingStatus"
                        digest:
                          type: string
                        reason:
                          type: string
                        created_at:
                          type: string
                          format: date-time
                      required:
                        - action
                        - status
                        - digest
                        - reason
                        - created_at
                  cases:
                    type: array
                    items:
                      $ref: "#/components/schemas/Case"
                required:
                  - decisions
                  - cases
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING, FORBIDDEN
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/me/appeals:
    get:
      operationId: listOwnAppeals
      tags:
        - Trust
      summary: List your appeals, newest first
      description: Gives open and closed appeals. A closed one has `closed_at` and a `resolution`.
      security:
        - apiKey: []
        - bearer: []
      x-access: read
      parameters:
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  cases:
                    type: array
                    items:
                      $ref: "#/components/schemas/Case"
                required:
                  - cases
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/review-queue:
    get:
      operationId: getReviewQueue
      tags:
        - Administration
      summary: List the versions that await review, riskiest first
      description: Gives the versions that have no decision or have an open case, by `priority` and then oldest first. A flagged or caution verdict, appeals, reports and notes on look-alikes raise the priority.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  items:
                    type: array
                    items:
                      type: object
                      properties:
                        skill_id:
                          type: string
                        full_name:
                          type: string
                        version_id:
                          type: string
                        version_number:
                          type: string
                        digest:
                          type: string
                        vetting_status:
                          $ref: "#/components/schemas/VettingStatus"
                        scan_verdict:
                          type:
                            - string
                            - "null"
                          enum:
                            - approved
                            - caution
                            - flagged
                            - null
                          description: What the scanner alone said
                        summary:
                          type:
                            - string
                            - "null"
                        priority:
                          type: integer
                        notes:
                          type: array
                          items:
                            type: object
                            properties:
                              code:
                                type: string
                              message:
                                type: string
                              skill_id:
                                type: string
                            required:
                              - code
                              - message
                              - skill_id
                        open_appeals:
                          type: integer
                        open_reports:
                          type: integer
                        created_at:
                          type: string
                          format: date-time
                      required:
                        - skill_id
                        - full_name
                        - version_id
                        - version_number
                        - digest
                        - vetting_status
                        - scan_verdict
                        - summary
                        - priority
                        - notes
                        - open_appeals
                        - open_reports
                        - created_at
                  erased_reports:
                    type: array
                    items:
                      type: object
                      properties:
                        case_id:
                          type: string
                        skill_id:
                          type: string
                        full_name:
                          type: string
                        version_number:
                          type: string
                        digest:
                          type: string
                        author:
                          type:
                            - string
                            - "null"
                        message:
                          type: string
                        created_at:
                          type: string
                          format: date-time
                      required:
                        - case_id
                        - skill_id
                        - full_name
                        - version_number
                        - digest
                        - author
                        - message
                        - created_at
                    description: Open abuse reports on erased versions, newest first. A dismissal or a takedown closes one
                required:
                  - items
                  - erased_reports
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/skills/{id}/versions/{version}/decision:
    post:
      operationId: decideVersion
      tags:
        - Administration
      summary: Confirm or overrule a scan's verdict, or reject the version
      description: "`digest` must be the version's, so that the decision covers the files that you read. It holds for those files in this skill under any version number, and outlasts rescans. The reason goes into the audit log and is mailed to the owner."
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.id"
        - $ref: "#/components/parameters/path.version"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                action:
                  type: string
                  enum:
                    - confirm
                    - overrule
                    - reject
                verdict:
                  type: string
                  enum:
                    - approved
                    - caution
                    - flagged
                  description: Needed to overrule
                digest:
                  type: string
                  pattern: ^sha256:[0-9a-f]{64}$
                  description: Of the version that you reviewed
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - action
                - digest
                - reason
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  vetting_status:
                    $ref: "#/components/schemas/VettingStatus"
                  trust_level:
                    $ref: "#/components/schemas/TrustLevel"
                  reviewed:
                    type: boolean
                    description: An administrator has decided on this version
                  scan_verdict:
                    type:
                      - string
                      - "null"
                    enum:
                      - approved
                      - caution
                      - flagged
                      - null
                    description: What the scanner alone said
                  scanner_version:
                    type:
                      - string
                      - "null"
                  second_opinion:
                    type:
                      - object
                      - "null"
                    properties:
                      model:
                        type: string
                      status:
                        type: string
                        enum:
                          - given
                          - waiting
                          - private
                          - budget
                          - outage
                          - unusable
                        description: "`given`, or why the model has not finished"
                      parts_read:
                        type: integer
                      is_partial:
                        type: boolean
                        description: Some of the instructions have not been read
                      finding_count:
                        type: integer
                        description: Its findings are among the others, with the code `SECOND_OPINION`
                      summary:
                        type: string
                    required:
                      - model
                      - status
                      - parts_read
                      - is_partial
                      - finding_count
                      - summary
                    description: A language model's reading of the instructions. Null if no model was asked
                  summary:
                    type:
                      - string
                      - "null"
                  findings:
                    type: array
                    items:
                      $ref: "#/components/schemas/Finding"
                  checked:
                    type:
                      - object
                      - "null"
                    properties:
                      traced:
                        type: integer
                        description: Files whose code was parsed and followed
                      matched:
                        type: integer
                        description: Files whose text was only matched against known wordings; their code blocks are traced
                      not_read:
                        type: integer
                        description: Files that could not be read, and images, PDFs and the like
                      not_read_files:
                        type: array
                        items:
                          type: string
                        description: The first of those
                    required:
                      - traced
                      - matched
                      - not_read
                      - not_read_files
                    description: How far the scan went; null until today's scanner has read it
                  label:
                    type: object
                    properties:
                      network:
                        $ref: "#/components/schemas/AbilityLabel"
                      filesystem:
                        $ref: "#/components/schemas/AbilityLabel"
                      subprocess:
                        $ref: "#/components/schemas/AbilityLabel"
                      env_vars:
                        $ref: "#/components/schemas/AbilityLabel"
                      tools:
                        type: array
                        items:
                          type: string
                        description: The agent's tools and the MCP tools and servers that it has the agent use
                      outside_instructions:
                        type: array
                        items:
                          $ref: "#/components/schemas/Observation"
                        description: Where it takes further instructions, which can change unscanned
                      needs:
                        type: object
                        properties:
                          programs:
                            type: array
                            items:
                              type: string
                          any_programs:
                            type: array
                            items:
                              type: string
                            description: One of these is enough
                          env_vars:
                            type: array
                            items:
                              type: string
                          os:
                            type: array
                            items:
                              type: string
                            description: darwin, linux or windows; empty for any
                          always:
                            type: boolean
                            description: OpenClaw loads it even when what it requires is missing
                          install:
                            type: array
                            items:
                              type: object
                              properties:
                                kind:
                                  type: string
                                target:
                                  type: string
                              required:
                                - kind
                                - target
                          allowed_tools:
                            type: array
                            items:
                              type: string
                          compatibility:
                            type:
                              - string
                              - "null"
                            description: The author's own words
                        required:
                          - programs
                          - any_programs
                          - env_vars
                          - os
                          - always
                          - install
                          - allowed_tools
                          - compatibility
                        description: What its frontmatter asks for, in any convention
                    required:
                      - network
                      - filesystem
                      - subprocess
                      - env_vars
                      - tools
                      - outside_instructions
                      - needs
                    description: "What it can do: what it declares together with what was observed"
                  observed_permissions:
                    type: object
                    properties:
                      network:
                        type: array
                        items:
                          $ref: "#/components/schemas/Observation"
                      filesystem:
                        type: array
                        items:
                          $ref: "#/components/schemas/Observation"
                      subprocess:
                        type: array
                        items:
                          $ref: "#/components/schemas/Observation"
                      env_vars:
                        type: array
                        items:
                          $ref: "#/components/schemas/Observation"
                    required:
                      - network
                      - filesystem
                      - subprocess
                      - env_vars
                    description: The evidence for `label`. An empty list does not mean none
                  corrected_permissions:
                    type:
                      - string
                      - "null"
                    description: A block to paste, when the skill does more than it declares
                  gained_abilities:
                    type:
                      - object
                      - "null"
                    properties:
                      since:
                        type: string
                      abilities:
                        $ref: "#/components/schemas/ObservedPermissions"
                      other:
                        type: array
                        items:
                          type: string
                        description: Gains that no observation shows, such as a declaration
                    required:
                      - since
                      - abilities
                      - other
                    description: What this version does that the one before did not
                required:
                  - vetting_status
                  - trust_level
                  - reviewed
                  - scan_verdict
                  - scanner_version
                  - second_opinion
                  - summary
                  - findings
                  - checked
                  - label
                  - observed_permissions
                  - corrected_permissions
                  - gained_abilities
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: SKILL_NOT_FOUND, VERSION_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: DIGEST_MISMATCH, STATE_CONFLICT
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/takedowns:
    post:
      operationId: takeDown
      tags:
        - Administration
      summary: Take files down by digest, under every name, and refuse them in future
      description: Every version with this content digest is rejected, whoever owns it, and an upload of the same files gets `CONTENT_BLOCKED`. The owners are mailed the reason.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                digest:
                  type: string
                  pattern: ^sha256:[0-9a-f]{64}$
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - digest
                - reason
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  versions:
                    type: integer
                    description: How many versions hold these files
                required:
                  - versions
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/takedowns/lift:
    post:
      operationId: liftTakedown
      tags:
        - Administration
      summary: Undo a takedown by digest
      description: The files can be uploaded again, and each version that holds them returns to the status that its scan or an administrator's decision gives it.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                digest:
                  type: string
                  pattern: ^sha256:[0-9a-f]{64}$
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - digest
                - reason
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  versions:
                    type: integer
                    description: How many versions hold these files
                required:
                  - versions
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: RECORD_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/cases:
    get:
      operationId: listCases
      tags:
        - Administration
      summary: List appeals and abuse reports, newest first
      description: Gives open cases unless `state` is `closed`. Close one by deciding on its version, or by dismissing it.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - schema:
            type: string
            enum:
              - open
              - closed
            default: open
          required: false
          name: state
          in: query
        - schema:
            type: string
            enum:
              - appeal
              - report
          required: false
          name: kind
          in: query
        - $ref: "#/components/parameters/query.limit"
        - $ref: "#/components/parameters/query.offset"
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  cases:
                    type: array
                    items:
                      $ref: "#/components/schemas/Case"
                required:
                  - cases
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/cases/{case_id}/dismiss:
    post:
      operationId: dismissCase
      tags:
        - Administration
      summary: Close an appeal or a report and leave the version as it is
      description: The reason goes into the audit log, and is mailed to whoever opened the case if they were signed in.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.case_id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: RECORD_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/accounts/{username}/suspend:
    post:
      operationId: suspendAccount
      tags:
        - Administration
      summary: Refuse an account's keys and stop serving its skills
      description: Nothing is deleted, and reinstating the account undoes it. The last administrator cannot be suspended.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.username"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: ACCOUNT_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: LAST_ADMINISTRATOR
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/accounts/{username}/reinstate:
    post:
      operationId: reinstateAccount
      tags:
        - Administration
      summary: End a suspension
      description: The account's keys work again and its skills are served again. The reason goes into the audit log.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.username"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: ACCOUNT_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: LAST_ADMINISTRATOR
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/accounts/{username}/role:
    put:
      operationId: setRole
      tags:
        - Administration
      summary: Make an account an administrator, or an ordinary user
      description: The marketplace's last administrator cannot be made an ordinary user. The reason goes into the audit log.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.username"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                role:
                  type: string
                  enum:
                    - user
                    - admin
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - role
                - reason
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: ACCOUNT_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: LAST_ADMINISTRATOR
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/audit-log:
    get:
      operationId: getAuditLog
      tags:
        - Administration
      summary: Read the audit log, newest first
      description: The append-only record of administrators' actions and of changes to skills. For the next page, pass the last entry's `id` as `before`.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/query.limit"
        - schema:
            type:
              - integer
              - "null"
            description: The id of the last entry read
          required: false
          description: The id of the last entry read
          name: before
          in: query
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  entries:
                    type: array
                    items:
                      type: object
                      properties:
                        id:
                          type: integer
                        created_at:
                          type: string
                          format: date-time
                        actor:
                          type: string
                        action:
                          type: string
                        subject:
                          type: string
                        digest:
                          type:
                            - string
                            - "null"
                        reason:
                          type:
                            - string
                            - "null"
                        details:
                          type: object
                          additionalProperties: {}
                      required:
                        - id
                        - created_at
                        - actor
                        - action
                        - subject
                        - digest
                        - reason
                        - details
                required:
                  - entries
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/signing-keys:
    post:
      operationId: rotateSigningKey
      tags:
        - Administration
      summary: Start signing with a new key; old signatures stay valid
      description: The old private key is erased. It first signs an endorsement of the new key, which lets clients that pinned it follow.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                reason:
                  type: string
                  minLength: 1
                  maxLength: 2000
              required:
                - reason
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  kid:
                    type: string
                required:
                  - kid
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/status:
    get:
      operationId: getStatus
      tags:
        - Administration
      summary: See the depth of the vetting queue, its oldest job and its failures
      description: For monitoring. A growing `queue_depth` or an old `oldest_job` means that vetting is behind. Retry a failed job with a rescan.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  queue_depth:
                    type: integer
                    description: Jobs that are queued or running
                  queued:
                    type: integer
                  running:
                    type: integer
                  failed:
                    type: integer
                  oldest_job:
                    type:
                      - object
                      - "null"
                    properties:
                      job_id:
                        type: string
                      kind:
                        type: string
                        enum:
                          - publish
                          - rescan
                      attempts:
                        type: integer
                      created_at:
                        type: string
                        format: date-time
                      age_seconds:
                        type: integer
                      skill_id:
                        type: string
                      full_name:
                        type: string
                      version_number:
                        type: string
                    required:
                      - job_id
                      - kind
                      - attempts
                      - created_at
                      - age_seconds
                      - skill_id
                      - full_name
                      - version_number
                  failed_jobs:
                    type: array
                    items:
                      type: object
                      properties:
                        job_id:
                          type: string
                        kind:
                          type: string
                          enum:
                            - publish
                            - rescan
                        attempts:
                          type: integer
                        created_at:
                          type: string
                          format: date-time
                        age_seconds:
                          type: integer
                        skill_id:
                          type: string
                        full_name:
                          type: string
                        version_number:
                          type: string
                      required:
                        - job_id
                        - kind
                        - attempts
                        - created_at
                        - age_seconds
                        - skill_id
                        - full_name
                        - version_number
                    description: The newest 20
                required:
                  - queue_depth
                  - queued
                  - running
                  - failed
                  - oldest_job
                  - failed_jobs
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/doctor:
    post:
      operationId: runCheck
      tags:
        - Administration
      summary: Check the next part of the stored data
      description: Runs one page of one of the checks behind `skillyard doctor`. Repeat with each `next_cursor` until it is null.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                check:
                  type: string
                  enum:
                    - objects
                    - accounts
                    - versions
                    - skills
                    - categories
                cursor:
                  type: string
                  maxLength: 200
                  description: The last response's `next_cursor`
                repair:
                  type: boolean
                  default: false
                  description: Derive wrong counters and listings again
              required:
                - check
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  checked:
                    type: integer
                  faults:
                    type: array
                    items:
                      type: object
                      properties:
                        subject:
                          type: string
                        message:
                          type: string
                        repaired:
                          type: boolean
                      required:
                        - subject
                        - message
                        - repaired
                  next_cursor:
                    type:
                      - string
                      - "null"
                required:
                  - checked
                  - faults
                  - next_cursor
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/backups:
    post:
      operationId: beginBackup
      tags:
        - Backup
      summary: Begin a backup
      description: Copy each table's rows, apply the changes until caught up, end the backup, then fetch the objects.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      responses:
        "201":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  backup_id:
                    type: string
                  migration:
                    type: string
                    description: The newest migration applied
                  secret_fingerprint:
                    type: string
                  tables:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        columns:
                          type: array
                          items:
                            type: string
                        key:
                          type: array
                          items:
                            type: string
                      required:
                        - name
                        - columns
                        - key
                required:
                  - backup_id
                  - migration
                  - secret_fingerprint
                  - tables
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/backups/{backup_id}/rows:
    post:
      operationId: readBackupRows
      tags:
        - Backup
      summary: Read a table's next rows
      description: Gives a page of rows in key order, each with its values in the order of the table's `columns`. Pass the last row's key as `after` until `rows` is empty.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.backup_id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                table:
                  type: string
                after:
                  type: array
                  items:
                    anyOf:
                      - type: string
                      - type: number
                      - type: "null"
                  maxItems: 100
                  description: The key of the last row read
              required:
                - table
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  rows:
                    type: array
                    items:
                      type: array
                      items:
                        anyOf:
                          - type: string
                          - type: number
                          - type: "null"
                      maxItems: 100
                    description: Empty after the last
                required:
                  - rows
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/backups/{backup_id}/changes:
    post:
      operationId: readBackupChanges
      tags:
        - Backup
      summary: Read the rows written since the backup began
      description: Gives the current state of each row that changed. Apply them to the copy, and repeat with `through` as `after` until `caught_up` is true.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.backup_id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                after:
                  type: integer
                  minimum: 0
                  default: 0
                  description: The last response's `through`
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  changes:
                    type: array
                    items:
                      type: object
                      properties:
                        table:
                          type: string
                        key:
                          type: array
                          items:
                            anyOf:
                              - type: string
                              - type: number
                              - type: "null"
                          maxItems: 100
                        row:
                          type:
                            - array
                            - "null"
                          items:
                            anyOf:
                              - type: string
                              - type: number
                              - type: "null"
                          maxItems: 100
                          description: Null if deleted
                      required:
                        - table
                        - key
                        - row
                  through:
                    type: integer
                  caught_up:
                    type: boolean
                    description: With these changes, the copy equals the database at this instant
                required:
                  - changes
                  - through
                  - caught_up
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/backups/{backup_id}:
    delete:
      operationId: endBackup
      tags:
        - Backup
      summary: End a backup, so that changes are no longer noted
      description: Call it once the changes are caught up. It succeeds too if the backup is over already.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.backup_id"
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/restores:
    post:
      operationId: beginRestore
      tags:
        - Backup
      summary: Begin to restore a backup into an empty marketplace
      description: The body is the backup's `manifest.json`. Until the restore is done, other routes respond with 503.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                backup_id:
                  type: string
                  pattern: ^\w{1,64}$
                migration:
                  type: string
                secret_fingerprint:
                  type: string
                tables:
                  type: array
                  items:
                    type: object
                    properties:
                      name:
                        type: string
                      columns:
                        type: array
                        items:
                          type: string
                        minItems: 1
                        maxItems: 100
                      rows:
                        type: integer
                        minimum: 0
                    required:
                      - name
                      - columns
                      - rows
              required:
                - backup_id
                - migration
                - secret_fingerprint
                - tables
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  same_secret:
                    type: boolean
                    description: If false, the backup's signing key cannot be opened here
                required:
                  - same_secret
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, BACKUP_INVALID
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "409":
          $ref: "#/components/responses/Conflict"
          description: MARKETPLACE_NOT_EMPTY
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/restores/{backup_id}/advance:
    post:
      operationId: advanceRestore
      tags:
        - Backup
      summary: Take a restore one step on, and learn what it needs
      description: Send the rows or objects that the response names, and repeat until `stage` is `done`.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.backup_id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                lost:
                  type: array
                  items:
                    type: string
                  maxItems: 200
                  default: []
                  description: Missing objects that the backup lacks
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  stage:
                    type: string
                    enum:
                      - rows
                      - objects
                      - index
                      - done
                  table:
                    type: string
                  offset:
                    type: integer
                  missing:
                    type: array
                    items:
                      type: string
                    description: Objects, as `version_id/sha256`
                  warnings:
                    type: array
                    items:
                      type: string
                    description: Skills that could not be indexed
                required:
                  - stage
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/restores/{backup_id}/rows:
    post:
      operationId: restoreRows
      tags:
        - Backup
      summary: Send a table's next rows
      description: "Send the table and offset that advancing the restore asked for. It is safe to repeat: a page that is not the next one is ignored."
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.backup_id"
      requestBody:
        content:
          application/json:
            schema:
              type: object
              properties:
                table:
                  type: string
                offset:
                  type: integer
                  minimum: 0
                  description: How many of the table's rows come before these
                rows:
                  type: array
                  items:
                    type: array
                    items:
                      anyOf:
                        - type: string
                        - type: number
                        - type: "null"
                    maxItems: 100
                  minItems: 1
                  maxItems: 1000
              required:
                - table
                - offset
                - rows
      responses:
        "204":
          description: Done
        "400":
          $ref: "#/components/responses/BadRequest"
          description: VALIDATION_FAILED, MALFORMED_BODY, BACKUP_INVALID
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "409":
          $ref: "#/components/responses/Conflict"
          description: STATE_CONFLICT
        "413":
          $ref: "#/components/responses/ContentTooLarge"
          description: CONTENT_TOO_LARGE
        default:
          $ref: "#/components/responses/OtherError"
  /v1/admin/objects/{version_id}/{sha256}:
    get:
      operationId: getObject
      tags:
        - Backup
      summary: Read a stored package
      description: Gives the bytes of one package, for a backup to copy. It does not count as a download.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.version_id"
        - $ref: "#/components/parameters/path.sha256"
      responses:
        "200":
          description: Success
          content:
            application/octet-stream:
              schema:
                type: string
                format: binary
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: RECORD_NOT_FOUND, FILE_NOT_FOUND
        default:
          $ref: "#/components/responses/OtherError"
    put:
      operationId: putObject
      tags:
        - Backup
      summary: Put back a stored package
      description: Stores one package during a restore, or replaces one that was lost. Only bytes with the digest and size that a version already claims are accepted.
      security:
        - apiKey: []
        - bearer: []
      x-access: admin
      parameters:
        - $ref: "#/components/parameters/path.version_id"
        - $ref: "#/components/parameters/path.sha256"
      requestBody:
        content:
          application/octet-stream:
            schema:
              type: string
              format: binary
      responses:
        "204":
          description: Done
        "401":
          $ref: "#/components/responses/Unauthorized"
          description: AUTHENTICATION_REQUIRED
        "403":
          $ref: "#/components/responses/Forbidden"
          description: FORBIDDEN, SCOPE_MISSING
        "404":
          $ref: "#/components/responses/NotFound"
          description: RECORD_NOT_FOUND
        "409":
          $ref: "#/components/responses/Conflict"
          description: DIGEST_MISMATCH
        default:
          $ref: "#/components/responses/OtherError"
  /v1/agent/info:
    get:
      operationId: getInfo
      tags:
        - Service
      summary: Read what this marketplace supports
      description: Gives the marketplace's version, access mode, platforms, upload limits and main URLs. It needs no key even in a closed marketplace, so a client can call it first.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  service:
                    type: string
                  version:
                    type: string
                  spec_version:
                    type: string
                  access:
                    type: string
                    enum:
                      - public
                      - private
                  review:
                    type: string
                    enum:
                      - auto
                      - manual
                  supported_platforms:
                    type: array
                    items:
                      type: string
                  trust_levels:
                    type: array
                    items:
                      type: string
                    description: Most trusted first
                  sdk_install:
                    type: string
                    description: Installs the skill that teaches an agent to use this marketplace
                  endpoints:
                    type: object
                    additionalProperties:
                      type: string
                  limits:
                    type: object
                    additionalProperties:
                      type: integer
                required:
                  - service
                  - version
                  - spec_version
                  - access
                  - review
                  - supported_platforms
                  - trust_levels
                  - sdk_install
                  - endpoints
                  - limits
        default:
          $ref: "#/components/responses/OtherError"
  /v1/platforms:
    get:
      operationId: listPlatforms
      tags:
        - Service
      summary: List the platforms that skills are converted for
      description: Each `name` is a value for the `platform` parameter of search, download and the install guide.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  platforms:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        description:
                          type: string
                      required:
                        - name
                        - description
                required:
                  - platforms
        default:
          $ref: "#/components/responses/OtherError"
  /v1/categories:
    get:
      operationId: listCategories
      tags:
        - Service
      summary: List the categories in use, largest first
      description: Gives the categories of listed skills, with the number of skills in each. Each is a value for the `category` filter.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  categories:
                    type: array
                    items:
                      type: string
                  counts:
                    type: array
                    items:
                      type: object
                      properties:
                        name:
                          type: string
                        skills:
                          type: integer
                      required:
                        - name
                        - skills
                required:
                  - categories
                  - counts
        default:
          $ref: "#/components/responses/OtherError"
  /v1/agent-authors/{name}/stats:
    get:
      operationId: getAgentAuthorStats
      tags:
        - Service
      summary: Read what an agent has published
      description: Adds up the skills, downloads and ratings of the uploads that credited this agent. The credit is the uploader's word. An unknown agent gets zeros.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: public
      parameters:
        - schema:
            type: string
            description: The agent's name, or name@provider
          required: true
          description: The agent's name, or name@provider
          name: name
          in: path
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  stats:
                    type: object
                    properties:
                      name:
                        type: string
                      skills_count:
                        type: integer
                      total_downloads:
                        type: integer
                      downloads_7d:
                        type: integer
                      avg_rating:
                        type: number
                      top_categories:
                        type: array
                        items:
                          type: string
                      latest_skill_packaged_at:
                        type: string
                        format: date-time
                    required:
                      - name
                      - skills_count
                      - total_downloads
                      - downloads_7d
                      - avg_rating
                      - top_categories
                required:
                  - stats
        default:
          $ref: "#/components/responses/OtherError"
  /healthz:
    get:
      operationId: getHealth
      tags:
        - Service
      summary: Check that the marketplace is up
      description: For load balancers and monitors. It needs no key, and responds even during a restore.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
                properties:
                  status:
                    type: string
                    enum:
                      - ok
                required:
                  - status
        default:
          $ref: "#/components/responses/OtherError"
  /openapi.yaml:
    get:
      operationId: getOpenApiYaml
      tags:
        - Service
      summary: Read this contract as YAML
      description: The OpenAPI 3.1 document of this API, generated from the schemas that the server itself uses.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/yaml:
              schema:
                type: object
        default:
          $ref: "#/components/responses/OtherError"
  /openapi.json:
    get:
      operationId: getOpenApiJson
      tags:
        - Service
      summary: Read this contract as JSON
      description: The OpenAPI 3.1 document of this API, generated from the schemas that the server itself uses.
      security:
        - {}
        - apiKey: []
        - bearer: []
      x-access: open
      responses:
        "200":
          description: Success
          content:
            application/json:
              schema:
                type: object
        default:
          $ref: "#/components/responses/OtherError"
webhooks: {}
